import { createHash, randomBytes } from "node:crypto";
import { hash, verify } from "@node-rs/argon2";
import { LIMITS } from "@/lib/model/limits";
import { Refusal } from "@/lib/model/refusal";

export const newSecret = (): string => randomBytes(32).toString("base64url");

/** Enough for a random secret, which cannot be guessed at any speed. */
export const digest = (secret: string): string => createHash("sha256").update(secret).digest("hex");

/** With argon2id, at the library's defaults of 19 MiB and two passes. */
export async function hashPassword(password: string): Promise<string> {
  if (password.length < LIMITS.passwordLeast || password.length > LIMITS.passwordMost) {
    throw new Refusal(
      "invalid",
      `A password needs ${LIMITS.passwordLeast} to ${LIMITS.passwordMost} characters.`,
    );
  }
  return hash(password.normalize("NFKC"));
}

let decoy: Promise<string> | undefined;

/** Takes as long with no hash as with one, so that timing does not tell which accounts exist. */
export async function passwordMatches(stored: string | null | undefined, password: string): Promise<boolean> {
  return verify(stored ?? (await (decoy ??= hash(newSecret()))), password.normalize("NFKC"));
}
