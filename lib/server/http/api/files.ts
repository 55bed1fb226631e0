import { z } from "zod";
import { FORMATS, WRITE_FORMATS } from "@/lib/model/files/formats";
import { importOptions, importReport, type ImportOptions } from "@/lib/model/files/report";
import { id } from "@/lib/model/shapes";
import type { ImportJob } from "@/lib/server/files/import";
import { spool } from "@/lib/server/files/spool";
import { exportInWorker, importInWorker } from "@/lib/server/files/worker-pool";
import { endpoint, flag, type Input } from "@/lib/server/http/endpoint";
import { attachment, streamReply } from "@/lib/server/http/replies";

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
    async (author, input) => (await importInWorker(author, jobOf(input))).report,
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
        exportInWorker(author, { format, rootId: root, fd }),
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
