import { z } from "zod";
import { id } from "@/lib/model/shapes";
import { READ_FORMATS } from "./formats";

export const importOptions = z.strictObject({
  name: z.string().optional().describe("The file's name, a hint at its format"),
  format: z.enum(READ_FORMATS).optional(),
  encoding: z.string().optional(),
  language: z.string().optional().describe("Which labels of a SKOS file become names"),
  parentId: id.optional(),
});
export type ImportOptions = z.infer<typeof importOptions> & { dryRun?: boolean };

const tally = z.object({ created: z.int(), existing: z.int() });

export const importReport = z
  .object({ format: z.enum(READ_FORMATS), tags: tally, items: tally, warnings: z.array(z.string()) })
  .meta({ id: "ImportReport" });
export type ImportReport = z.infer<typeof importReport>;

export interface PreviewRow {
  name: string;
  depth: number;
  isNew: boolean;
  /** How many tags inside it the preview leaves out. */
  more: number;
}

/** A report with what the import dialog shows besides. */
export interface ImportOutcome {
  report: ImportReport;
  encoding: string;
  languages: string[];
  /** Tags of a draft that the file no longer has. */
  removed: number;
  preview: PreviewRow[];
  /** The first few items. */
  titles: string[];
}

export type ImportProgress = { stage: "reading" } | { stage: "writing"; done: number; total: number };
