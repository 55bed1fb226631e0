import { readStored, useStored, writeStored } from "@/components/ui/use-stored";
import type { ShownCard } from "@/lib/client/pending-items";
import type { Command } from "@/lib/model/commands";

export interface DraftItem {
  kind: string;
  title: string;
  url: string;
  body: string;
  /** Only of a new item. */
  unread?: boolean | undefined;
  tagIds: string[];
  /** The paths of tags to create. */
  tags: string[];
}

/** An editor's state, with the item as it was when editing began, so that only the user's own changes are saved. */
export interface UnsavedItem {
  item: DraftItem;
  base?: ShownCard | undefined;
  listId?: string | undefined;
}

export type Typed = UnsavedItem | { text: string };

/** Text that was typed and never saved: an editor was closed on it, or it was refused. */
export type Draft = { id: string; at: string; reason: string } & Typed;

const NONE: Draft[] = [];
const keyOf = (userId: string): string => `drafts:${userId}`;

export const useDrafts = (userId: string): Draft[] => useStored(keyOf(userId), NONE)[0];

export function discardDraft(userId: string, id: string): void {
  writeStored(
    keyOf(userId),
    readStored(keyOf(userId), NONE).filter((draft) => draft.id !== id),
  );
}

export function keepDraft(userId: string, id: string, reason: string, typed: Typed): void {
  const draft: Draft = { id, at: new Date().toISOString(), reason, ...typed };
  writeStored(keyOf(userId), [draft, ...readStored(keyOf(userId), NONE).filter((other) => other.id !== id)]);
}

/** What the user typed for a command, if anything. */
export function typedFor(command: Command): Typed | null {
  if (command.type === "createItem") {
    const { kind = "note", title, url, body = "", tagIds = [], tags = [], unread } = command;
    return { item: { kind, title, url: url ?? "", body, tagIds, tags, unread } };
  }
  if (command.type === "createItems")
    return { text: command.each.map(({ title, url }) => `${title} ${url ?? ""}`.trim()).join("\n") };
  if (command.type === "editDetails") {
    const { labels = [], notes = [], matches = [] } = command.add ?? {};
    const text = [...[...labels, ...notes].map((entry) => entry.text), ...matches.map(({ iri }) => iri)].join(
      "\n\n",
    );
    return text ? { text } : null;
  }
  const fields: Record<string, unknown> = command;
  const typed = [
    "name",
    "title",
    "url",
    "description",
    "body",
    "q",
    "addText",
    ...(command.type === "editSynonyms" ? ["add"] : []),
  ];
  const text = typed
    .flatMap((field) => fields[field])
    .filter((value): value is string => typeof value === "string" && value !== "")
    .join("\n\n");
  return text ? { text } : null;
}
