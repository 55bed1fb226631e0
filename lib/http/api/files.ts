import { z } from "zod";
import { FORMATS, WRITE_FORMATS } from "@/lib/formats/catalog";
import { endpoint, flag, type Input } from "@/lib/http/endpoint";
import { attachment, streamReply } from "@/lib/http/replies";
import type { ImportJob } from "@/lib/transfer/import";
import { exportAside, importAside } from "@/lib/transfer/aside";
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
  endpoint(
    {
      route: "GET /export",
      summary: "Export the tree, or a branch",
      drafts: true,
      query: z.strictObject({ format: z.enum(WRITE_FORMATS).default("json"), root: id.optional() }),
      reply: "file",
    },
    async (author, { query: { format, root }, request }) => {
      const { name: rootName, file } = await exportAside(author, { format, rootId: root }, request.signal);
      const { mediaType, extension } = FORMATS[format];
      const name = root ? rootName : `tagtree-${new Date().toISOString().slice(0, 10)}`;
      return streamReply(file, {
        "content-type": `${mediaType}; charset=utf-8`,
        "content-disposition": attachment(`${name}.${extension}`),
      });
    },
  ),
];
