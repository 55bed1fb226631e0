import type { z } from "zod";
import { Refusal } from "./refusal";

/** The value as the schema types it, or a refusal that names each field at fault. */
export function validate<T>(schema: z.ZodType<T>, value: unknown): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const faults = result.error.issues.slice(0, 5).map(({ path, message }) => {
    const fault = message.slice(0, 300).toWellFormed();
    return path.length > 0 ? `${path.join(".")}: ${fault}` : fault;
  });
  throw new Refusal("invalid", `${faults.join("; ")}.`);
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Refusal("invalid", `The body is not JSON: ${(error as Error).message.toWellFormed()}.`);
  }
}
