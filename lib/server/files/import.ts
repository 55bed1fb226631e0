import type { Bytes } from "@/lib/formats/bytes";
import type { OutlineItem } from "@/lib/formats/outline/outline";
import { type Reading, readOutline } from "@/lib/formats/read";
import { chunks, present } from "@/lib/model/collections";
import type { Edit } from "@/lib/model/edits";
import type { ImportOptions, ImportOutcome, ImportProgress } from "@/lib/model/files/report";
import { Refusal } from "@/lib/model/refusal";
import { diff } from "@/lib/model/tags/diff";
import { counted, quoted } from "@/lib/model/words";
import { type Author, runCommand, type Ticket } from "@/lib/server/changes/run-command";
import { readTreeState } from "@/lib/server/changes/snapshot";
import { checkRoom } from "@/lib/server/changes/write";
import { inSnapshot, type Scope } from "@/lib/server/db/connection";
import { keepIcons } from "@/lib/server/pages/icons";
import { readTree } from "@/lib/server/tags/source";
import { DiskList } from "./disk-list";
import { importItems, type ItemPlan } from "./import-items";
import { importAdoptions, importLists, importSearches } from "./import-rest";
import { importTags } from "./import-tags";
import { previewOf } from "./preview";
import { replaceTags } from "./replace-tags";

export interface ImportJob {
  bytes: Uint8Array | Bytes;
  options: ImportOptions;
  /** An ontology's draft is replaced by the file. A user's tree is added to. */
  replace: boolean;
  ticket: Ticket | null;
}

const MOST_WARNINGS = 100;

const capped = (warnings: string[]): string[] =>
  warnings.length > MOST_WARNINGS
    ? [
        ...warnings.slice(0, MOST_WARNINGS),
        `And ${counted(warnings.length - MOST_WARNINGS, "more warning")}.`,
      ]
    : warnings;

/** Works out all that an import would write. It only reads, so a preview needs no lock. */
async function planImport(
  scope: Scope,
  reading: Reading,
  { options, replace }: ImportJob,
  plans: DiskList<ItemPlan>,
): Promise<{ edits: Iterable<Edit>; total: number; outcome: ImportOutcome }> {
  const { format, encoding, languages, hasGroups, table } = reading;
  const outline = replace
    ? { ...reading.outline, items: [], lists: [], searches: [], adoptions: [] }
    : reading.outline;
  const parentId = options.parentId ?? null;
  const before = await readTree(scope);
  const tags = replace ? replaceTags(before, reading.outline) : importTags(before, outline, parentId);
  const items = await importItems(scope, outline.items, tags, plans);
  checkRoom({ tagCount: tags.tree.size, itemCount: (await readTreeState(scope)).itemCount + items.created });

  const touched = new Set([...tags.ids, ...tags.byText.values()]);
  const created = [...tags.tree.tags()].filter(({ id }) => !before.find(id)).length;
  const report = {
    format,
    tags: { created, existing: [...touched].filter((id) => before.find(id)).length },
    items: { created: items.created, existing: items.existing },
    warnings: [...outline.warnings, ...capped(tags.warnings)],
    leftOut: [
      ...outline.leftOut,
      {
        what: "items, which an ontology cannot hold",
        count: reading.outline.items.length - outline.items.length,
      },
      { what: "texts that differ from those of your own items", count: items.textsLeftOut },
      {
        what: "descriptions of tags that have one already",
        count: outline.tags.filter(
          ({ description }, at) =>
            description && tags.tree.get(present(tags.ids[at])).description !== description,
        ).length,
      },
      {
        what: "links that would close a cycle in your tree",
        count: tags.warnings.filter((warning) => warning.endsWith("close a cycle.")).length,
      },
    ].filter(({ count }) => count > 0),
  };
  const ofTags = diff(before, tags.tree);
  const rest = [
    await importLists(scope, outline, plans),
    await importSearches(scope, outline),
    await importAdoptions(scope, outline, tags.ids, parentId),
  ].flat();
  function* edits(): Generator<Edit> {
    for (const part of [ofTags, items.edits(), rest]) yield* part;
  }
  const [firstItems = []] = chunks(outline.items, 20);
  return {
    edits: edits(),
    total: ofTags.length + items.editCount + rest.length,
    outcome: {
      report,
      encoding,
      languages,
      hasGroups,
      table,
      removed: before.size + created - tags.tree.size,
      preview: options.dryRun ? previewOf(before, tags.tree, touched) : [],
      titles: options.dryRun ? firstItems.map((item) => item.title) : [],
    },
  };
}

function summaryOf({ report: { tags, items } }: ImportOutcome, { options, replace }: ImportJob): string {
  const source = options.name ? quoted(options.name.replace(/\p{Cc}/gu, "")) : "a file";
  if (replace) return `Replaced the draft with ${source}`;
  const added = [
    tags.created && counted(tags.created, "tag"),
    items.created && counted(items.created, "item"),
  ].filter(Boolean);
  return added.length > 0
    ? `Imported ${added.join(" and ")} from ${source}`
    : `Imported details from ${source}`;
}

/** Reads a file, and writes all of it as one change or none of it. */
export async function importFile(
  author: Author,
  job: ImportJob,
  onProgress: (progress: ImportProgress) => void = () => {},
): Promise<ImportOutcome> {
  if (job.replace && job.options.parentId)
    throw new Refusal("invalid", "A file replaces the whole draft, so it takes no parent.");
  onProgress({ stage: "reading" });
  const [items, plans] = [new DiskList<OutlineItem>(), new DiskList<ItemPlan>()];
  try {
    const reading = await readOutline(job.bytes, job.options, items);
    if (job.options.dryRun)
      return (await inSnapshot(author, (scope) => planImport(scope, reading, job, plans))).outcome;

    return await runCommand(author, job.ticket, async (write) => {
      const { edits, total, outcome } = await planImport(write, reading, job, plans);
      write.summary = summaryOf(outcome, job);
      await write.apply(edits, (done) => onProgress({ stage: "writing", done, total }));
      if (!job.replace) await keepIcons(write, reading.outline.icons ?? new Map());
      return outcome;
    });
  } finally {
    items.close();
    plans.close();
  }
}
