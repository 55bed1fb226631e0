import { and, eq } from "drizzle-orm";
import { chunks } from "@/lib/model/collections";
import { decodedAddress } from "@/lib/model/items/address";
import { LIMITS } from "@/lib/model/limits";
import type { Scope } from "@/lib/server/db/connection";
import { icons } from "@/lib/server/db/schema";

export type Icon = Pick<typeof icons.$inferSelect, "type" | "base64">;

const SIGNATURES = {
  "image/png": /^\x89PNG/,
  "image/gif": /^GIF8/,
  "image/jpeg": /^\xff\xd8\xff/,
  "image/webp": /^RIFF.{4}WEBP/s,
  // eslint-disable-next-line no-control-regex -- these are its first bytes
  "image/x-icon": /^\0\0\x01\0/,
  "image/svg+xml": /^(?!.*<html)[^<]{0,8}(<[?!][^>]*>\s*)*<svg[\s>]/is,
};

/** By what the bytes are, whatever they were said to be. */
export function iconOf(bytes: Buffer): Icon | undefined {
  const [type] =
    Object.entries(SIGNATURES).find(([, signature]) => signature.test(bytes.toString("latin1", 0, 500))) ??
    [];
  return type && bytes.length <= LIMITS.iconBytes ? { type, base64: bytes.toString("base64") } : undefined;
}

export function iconInAddress(dataUrl: string): Icon | undefined {
  const [, base64, data = ""] = /^data:[^,]*?(;base64)?,(.*)$/is.exec(dataUrl) ?? [];
  return iconOf(base64 ? Buffer.from(data, "base64") : Buffer.from(decodedAddress(data)));
}

export async function findIcon({ db, treeId }: Scope, host: string): Promise<Icon | undefined> {
  return (
    await db
      .select()
      .from(icons)
      .where(and(eq(icons.treeId, treeId), eq(icons.host, host)))
  )[0];
}

/** A site keeps the icon that it has. */
export async function storeIcons(
  { db, treeId }: Scope,
  found: readonly (Icon & { host: string })[],
): Promise<void> {
  for (const some of chunks(found, 100))
    await db
      .insert(icons)
      .values(some.map((icon) => ({ ...icon, treeId })))
      .onConflictDoNothing();
}

/** From a bookmark file, by host. */
export const keepIcons = (scope: Scope, dataUrls: ReadonlyMap<string, string>): Promise<void> =>
  storeIcons(
    scope,
    [...dataUrls].flatMap(([host, dataUrl]) => {
      const icon = host.length <= 253 && iconInAddress(dataUrl);
      return icon ? { ...icon, host } : [];
    }),
  );
