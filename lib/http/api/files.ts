import { z } from "zod";
import { FORMATS, WRITE_FORMATS } from "@/lib/formats/catalog";
import { writeOutline } from "@/lib/formats/write";
import { endpoint, flag, type Input, reading } from "@/lib/http/endpoint";
import { attachment, streamReply } from "@/lib/http/replies";
import { readForExport } from "@/lib/transfer/export";
import type { ImportJob } from "@/lib/transfer/import";
import { importAside } from "@/lib/transfer/import-aside";
import { type ImportOptions, importOptions, importReport } from "@/lib/transfer/report";
import { id } from "@/lib/tree/commands";

export const importQuery = importOptions.extend({ dryRun: flag.describe("Report, and write nothing") });

export const jobOf = ({
  bytes,
  query,
  ticket,
  author,
  caller,
}: Input<"", ImportOptions, unknown>): ImportJob => ({
  bytes,
  options: query,
  ticket,
  replace: author.treeId !== caller.user.treeId,
});

export const fileEndpoints = [
  endpoint(
    {
      route: "POST /import",
      summary: "Import a file. Into a draft, it replaces the draft",
      drafts: true,
      query: importQuery,
      body: "file",
      reply: importReport,
    },
    async (author, input) => (await importAside(author, jobOf(input))).report,
  ),
  reading(
    {
      route: "GET /export",
      summary: "Export the tree, or a branch",
      drafts: true,
      query: z.strictObject({ format: z.enum(WRITE_FORMATS).default("json"), root: id.optional() }),
      reply: "file",
    },
    async (scope, { query: { format, root } }) => {
      const outline = await readForExport(scope, format, root);
      const { mediaType, extension } = FORMATS[format];
      const name = root ? outline.tags[0]?.name : `tagtree-${new Date().toISOString().slice(0, 10)}`;
      return streamReply(writeOutline(outline, format), {
        "content-type": `${mediaType}; charset=utf-8`,
        "content-disposition": attachment(`${name}.${extension}`),
      });
    },
  ),
];
