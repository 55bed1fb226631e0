import type { ItemList, Outline, OutlineTag } from "@/lib/formats/outline/outline";
import { addTo, present, unique } from "@/lib/model/collections";
import { insert, update } from "@/lib/model/edits";
import type { LinkRow } from "@/lib/model/rows";
import { tagsOnCycles } from "@/lib/model/tags/cycles";
import { matchText } from "@/lib/model/tags/lookup";
import { parsePath, printPath } from "@/lib/model/tags/path-text";
import { linkKey, type Tree } from "@/lib/model/tags/tree";
import { quoted } from "@/lib/model/words";
import { TagImporter } from "./tag-importer";

export interface TagImport {
  tree: Tree;
  /** The tag that each of the outline's tags became. */
  ids: string[];
  /** The tag that each text on an item came to mean. */
  byText: Map<string, string>;
  warnings: string[];
}

export const linksOf = (tags: readonly OutlineTag[], ids: readonly string[]): LinkRow[] =>
  tags.flatMap((tag, index) =>
    tag.alsoUnder.map((target) => ({ tagId: present(ids[index]), parentId: present(ids[target]) })),
  );

/** The tree with the file's relations too. The file has each at both of its ends. */
export function withRelations(tree: Tree, tags: readonly OutlineTag[], ids: readonly string[]): Tree {
  const added = new Map<string, string[]>();
  for (const [index, { related }] of tags.entries())
    for (const other of related)
      if (ids[other] !== ids[index]) addTo(added, present(ids[index]), present(ids[other]));
  return tree.with(
    [...added].flatMap(([id, others]) =>
      update("tags", tree.get(id), { related: unique([...tree.get(id).related, ...others]) }),
    ),
  );
}

/** The file has no cycle of its own, but can make one with the links that the tree has. */
function withLinks(before: Tree, wanted: readonly LinkRow[], warnings: string[]): Tree {
  const add = (tree: Tree, links: readonly LinkRow[]): Tree =>
    tree.with(links.map((link) => insert("links", link)));
  const links = unique(wanted, linkKey).filter(
    ({ tagId, parentId }) => tagId !== parentId && !before.superTags(tagId).includes(parentId),
  );
  if (links.length === 0) return before;
  const tangled = tagsOnCycles(add(before, links));
  const isSuspect = (link: LinkRow): boolean => tangled.has(link.tagId) && tangled.has(link.parentId);
  let tree = add(
    before,
    links.filter((link) => !isSuspect(link)),
  );
  for (const link of links.filter(isSuspect)) {
    if (!tree.above([link.parentId]).has(link.tagId)) tree = add(tree, [link]);
    else {
      const [tag, parent] = [link.tagId, link.parentId].map((id) => quoted(tree.get(id).name));
      warnings.push(`${tag} was not put also under ${parent}: that would close a cycle.`);
    }
  }
  return tree;
}

/** Resolves the tags that items name as text. Paths are made before lone names, so a second import reads them alike. */
function withTexts(
  before: Tree,
  texts: readonly string[],
  parentId: string | null,
  warnings: string[],
): Pick<TagImport, "tree" | "byText"> {
  const paths = new Map(texts.map((text) => [text, parsePath(text)]));
  const byText = new Map<string, string>();
  let tree = before;
  for (const nested of [true, false]) {
    const importer = new TagImporter(tree);
    for (const [text, path] of paths) {
      if (path.length > 1 !== nested) continue;
      const [first, rival] = tree.inTreeOrder(matchText(tree, text).map((tag) => tag.id));
      if (first && rival)
        warnings.push(`${quoted(text)} names several tags. Its items got ${printPath(tree.path(first.id))}.`);
      byText.set(text, first?.id ?? importer.path(parentId, path));
    }
    tree = importer.finish();
  }
  return { tree, byText };
}

/** Merges an outline's tags into a tree by path, under a parent or at the top. */
export function importTags(before: Tree, outline: Outline<ItemList>, parentId: string | null): TagImport {
  if (parentId) before.get(parentId);
  const importer = new TagImporter(before);
  const ids: string[] = [];
  for (const tag of outline.tags)
    ids.push(importer.child(tag.parent === null ? parentId : present(ids[tag.parent]), tag));

  const warnings: string[] = [];
  const linked = withLinks(
    withRelations(importer.finish(), outline.tags, ids),
    linksOf(outline.tags, ids),
    warnings,
  );
  const texts = new Set<string>();
  for (const { tagTexts } of outline.items) for (const text of tagTexts) texts.add(text);
  return { ...withTexts(linked, [...texts], parentId, warnings), ids, warnings };
}
