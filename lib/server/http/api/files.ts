import { z } from "zod";
import { FORMATS, WRITE_FORMATS } from "@/lib/model/files/formats";
import { importOptions, type ImportOptions, importReport } from "@/lib/model/files/report";
import { id } from "@/lib/model/shapes";
import type { ImportJob } from "@/lib/server/files/import";
import { spool } from "@/lib/server/files/spool";
import { exportInWorker, importInWorker } from "@/lib/server/files/worker-pool";
import { endpoint, flag, type Input } from "@/lib/server/http/endpoint";
import { attachment, streamReply } from "@/lib/server/http/replies";
import { databaseSource } from "@/lib/server/tags/source";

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
      const name = root
        ? (await databaseSource(author).lineage([root])).get(root).name
        : `tagtree-${new Date().toISOString().slice(0, 10)}`;
      const { size, file } = await spool(author.actorId, request.signal, (fd) =>
        exportInWorker(author, { format, rootId: root, fd }),
      );
      const { mediaType, extension } = FORMATS[format];
      return streamReply(file, {
        "content-type": `${mediaType}; charset=utf-8`,
        // Without it the reply comes in chunks, and one that is cut short fails for lack of the last.
        ...(size !== undefined && { "content-length": String(size) }),
        "content-disposition": attachment(`${name}.${extension}`),
      });
    },
  ),
];
