import { z } from "zod";
import { FORMATS, WRITE_FORMATS } from "@/lib/formats/catalog";
import { endpoint, flag, type Input } from "@/lib/http/endpoint";
import { attachment, streamReply } from "@/lib/http/replies";
import { exportAside, importAside } from "@/lib/transfer/aside";
import type { ImportJob } from "@/lib/transfer/import";
import { importOptions, importReport, type ImportOptions } from "@/lib/transfer/report";
import { spool } from "@/lib/transfer/spool";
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
      const {
        value: rootName,
        size,
        file,
      } = await spool(author.actorId, request.signal, (fd) =>
        exportAside(author, { format, rootId: root, fd }),
      );
      const { mediaType, extension } = FORMATS[format];
      const name = root ? rootName : `tagtree-${new Date().toISOString().slice(0, 10)}`;
      return streamReply(file, {
        "content-type": `${mediaType}; charset=utf-8`,
        // With it, a download that is cut short fails, and does not look complete.
        "content-length": String(size),
        "content-disposition": attachment(`${name}.${extension}`),
      });
    },
  ),
];
