import { z } from "zod";
import { id } from "@/lib/model/shapes";
import { DATE_ORDERS, type TablePreview } from "./columns";
import { READ_FORMATS } from "./formats";

export const importOptions = z.strictObject({
  name: z.string().optional().describe("The file's name, a hint at its format"),
  format: z.enum(READ_FORMATS).optional(),
  encoding: z.string().optional(),
  language: z.string().optional().describe("Which labels of a vocabulary become names"),
  groups: z.union([z.boolean(), z.stringbool()]).optional().describe("Read SKOS collections as tags"),
  columns: z
    .string()
    .optional()
    .describe(
      'The roles of a table\'s columns: in order, as `code,name,,ignore`, or as JSON such as `{"Title":"name"}`',
    ),
  sheet: z.string().optional().describe("Of a workbook, by its name"),
  header: z.coerce
    .number()
    .int()
    .min(0)
    .optional()
    .describe("The line of a table's header, or 0 if it has none"),
  dates: z.enum(DATE_ORDERS).optional().describe("How to read dates such as 01/02/2024"),
  parentId: id.optional(),
});
export type ImportOptions = z.infer<typeof importOptions> & { dryRun?: boolean };

const tally = z.object({ created: z.int(), existing: z.int() });

export const importReport = z
  .object({
    format: z.enum(READ_FORMATS),
    tags: tally,
    items: tally,
    warnings: z.array(z.string()),
    leftOut: z
      .array(z.object({ what: z.string(), count: z.int() }))
      .describe("All that the file holds and the import does not, by kind"),
  })
  .meta({ id: "ImportReport" });
export type ImportReport = z.infer<typeof importReport>;

export type LeftOut = ImportReport["leftOut"];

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
  hasGroups: boolean;
  table: TablePreview | undefined;
  /** Tags of a draft that the file no longer has. */
  removed: number;
  preview: PreviewRow[];
  /** The first few items. */
  titles: string[];
}

export type ImportProgress = { stage: "reading" } | { stage: "writing"; done: number; total: number };
