import { Refusal } from "@/lib/refusal";
import type { ReadFormat } from "./catalog";
import { decode, textOf } from "./decode";
import type { Outline } from "./outline";
import { OutlineBuilder } from "./outline-builder";
import { readPaths } from "./paths";
import { readYaml } from "./yaml";

export interface ReadOptions {
  /** The file's name, a hint at its format. */
  name?: string;
  format?: ReadFormat;
  /** Which labels of a SKOS file become names. */
  language?: string;
  encoding?: string;
}

export interface Reading {
  format: ReadFormat;
  encoding: string;
  /** The languages that a SKOS file has labels in. */
  languages: string[];
  outline: Outline;
}

/** Reads a file, or refuses it with the cause. */
export function readOutline(bytes: Uint8Array, options: ReadOptions = {}): Promise<Reading> {
  const builder = new OutlineBuilder();
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const { encoding, utf8 } = decode(file, options.encoding, builder.warnings);
  const format = options.format ?? (/\.ya?ml$/i.test(options.name ?? "") ? "yaml" : "paths");
  if (format === "yaml") readYaml(textOf(utf8), builder);
  else if (format === "paths") readPaths(textOf(utf8), builder);
  else throw new Refusal("invalid", "This format cannot be read yet.");
  return Promise.resolve({ format, encoding, languages: [], outline: builder.finish() });
}
