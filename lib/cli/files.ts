import path from "node:path";
import { pipeline } from "node:stream/promises";
import { type Command, Option } from "commander";
import { NIL } from "uuid";
import { DATE_ORDERS } from "@/lib/model/files/columns";
import { FORMATS, READ_FORMATS, WRITE_FORMATS, type WriteFormat } from "@/lib/model/files/formats";
import {
  type ImportOptions,
  importOptions,
  type ImportProgress,
  type ImportReport,
} from "@/lib/model/files/report";
import { validate } from "@/lib/model/validate";
import { formatNumber } from "@/lib/model/words";
import { runCommand } from "@/lib/server/changes/run-command";
import { type Db, inSnapshot, inTransaction } from "@/lib/server/db/connection";
import { exportText } from "@/lib/server/files/export";
import type { ImportJob } from "@/lib/server/files/import";
import { createOntology, deleteOntology, ontologyNamed } from "@/lib/server/ontologies/catalog";
import { publish, review } from "@/lib/server/ontologies/versions";
import { asScript, type DataFlags, subcommand, withDatabase } from "./database";
import { fileBytes } from "./file-bytes";

type FileFlags = DataFlags & Omit<ImportOptions, "name" | "parentId">;

// The parsers are loaded only when they are needed, so that `serve` does not hold them in memory.
const importer = (): Promise<typeof import("@/lib/server/files/import")> =>
  import("@/lib/server/files/import");

const readsFile = (command: Command): Command =>
  command
    .addOption(new Option("--format <format>", "instead of detecting it").choices(READ_FORMATS))
    .option("--encoding <encoding>", "instead of detecting it")
    .option("--language <language>", "which labels of a vocabulary become names")
    .option("--groups", "read SKOS collections as tags")
    .option("--columns <roles>", 'the roles of a table\'s columns: code,name,,ignore or {"Title":"name"}')
    .option("--sheet <name>", "which sheet of a workbook")
    .option("--header <line>", "the line of a table's header, or 0 for none", (text) =>
      validate(importOptions.shape.header, text),
    )
    .addOption(new Option("--dates <order>", "how to read 01/02/2024").choices(DATE_ORDERS));

const jobFor = (
  file: string,
  { format, language, encoding, groups, columns, sheet, header, dates, dryRun }: FileFlags,
  replace: boolean,
): ImportJob => ({
  bytes: fileBytes(file),
  options: {
    name: path.basename(file),
    format,
    language,
    encoding,
    groups,
    columns,
    sheet,
    header,
    dates,
    dryRun,
  },
  replace,
  ticket: null,
});

function showProgress(progress: ImportProgress): void {
  if (!process.stderr.isTTY) return;
  const finished = progress.stage === "writing" && progress.done === progress.total;
  const words =
    progress.stage === "writing"
      ? `Writing ${Math.floor((100 * progress.done) / progress.total)}%`
      : "Reading";
  process.stderr.write(`\r\x1b[K${finished ? "" : words}`);
}

function printReport({ format, tags, items, warnings, leftOut }: ImportReport): void {
  console.log(`Format: ${FORMATS[format].label}`);
  for (const [what, { created, existing }] of Object.entries({ Tags: tags, Items: items })) {
    console.log(`${what}: ${formatNumber(created)} new, ${formatNumber(existing)} existing`);
  }
  for (const { what, count } of leftOut) console.log(`Left out: ${what} (${formatNumber(count)})`);
  for (const warning of warnings) console.log(`Warning: ${warning}`);
}

async function importOntology(
  db: Db,
  job: ImportJob,
  flags: { name: string; publish?: true },
): Promise<void> {
  const existing = await ontologyNamed(db, flags.name);
  const { id, version } =
    existing ?? (await inTransaction(db, (tx) => createOntology(tx, { name: flags.name })));
  const author = { db, treeId: id, actorId: NIL, via: "script" as const };
  try {
    printReport((await (await importer()).importFile(author, job, showProgress)).report);
  } catch (error) {
    if (!existing) await inTransaction(db, (tx) => deleteOntology(tx, id));
    throw error;
  }
  if (!flags.publish) return;
  // A nightly job should not offer followers a new version each night.
  const published = await runCommand(author, null, async (draft) =>
    (await review(draft)).changed ? publish(draft, {}) : null,
  );
  console.log(
    published ? `Published version ${published}.` : `Nothing has changed since version ${version}.`,
  );
}

export function fileCommands(program: Command): void {
  readsFile(subcommand(program, "import <file>", "import a file into a user's tree"))
    .requiredOption("--user <email>", "whose tree")
    .option("--dry-run", "report, and write nothing")
    .option("--json", "print the report as JSON")
    .action(async (file: string, flags: FileFlags & { user: string; json?: true }) => {
      const [job, { importFile }] = [jobFor(file, flags, false), await importer()];
      const { report } = await withDatabase(flags, async (db) =>
        importFile(await asScript(db, flags.user), job, showProgress),
      );
      if (flags.json) console.log(JSON.stringify(report));
      else printReport(report);
    });

  subcommand(program, "export", "write a user's tree to standard output")
    .requiredOption("--user <email>", "whose tree")
    .addOption(new Option("--format <format>", "what to write").choices(WRITE_FORMATS).default("json"))
    .action(async (flags: DataFlags & { user: string; format: WriteFormat }) => {
      await withDatabase(flags, async (db) =>
        inSnapshot(await asScript(db, flags.user), (scope) =>
          pipeline(exportText(scope, flags.format), process.stdout, { end: false }),
        ),
      );
    });

  readsFile(
    subcommand(
      program.command("ontology").description("manage ontologies"),
      "import <file>",
      "make or replace an ontology's draft",
    ),
  )
    .requiredOption("--name <name>", "the ontology")
    .option("--publish", "publish the draft as the next version, if it differs")
    .action(async (file: string, flags: FileFlags & { name: string; publish?: true }) => {
      const job = jobFor(file, flags, true);
      await withDatabase(flags, (db) => importOntology(db, job, flags), { mayCreate: true });
    });
}
