import { onLine, tooLargeAt, type Warnings } from "@/lib/formats/messages";
import { groupBy, present } from "@/lib/model/collections";
import { namesOf, type Field } from "@/lib/model/fields";
import { LIMITS } from "@/lib/model/limits";
import { cleanName, cleanSynonyms, nameKey } from "@/lib/model/names";
import { TAG_DEFAULTS, TAG_FIELDS, type TagDetails } from "@/lib/model/tags/fields";
import { splitPath } from "@/lib/model/tags/path-text";
import { counted, quoted } from "@/lib/model/words";
import { breakCycles } from "./cycles";
import type { OutlineTag } from "./outline";

export type ReadDetails = Partial<TagDetails & Pick<OutlineTag, "id" | "origins">>;

interface Link {
  tag: number;
  /** An index, or a path as text, which may name a tag further down the file. */
  target: number | string;
  line: number;
}

const siblingKey = (parent: number | null, name: string): string => `${parent} ${nameKey(name)}`;

export function checkTagCount(count: number, line: number): void {
  if (count > LIMITS.tags) throw tooLargeAt(line, `The file has more than ${counted(LIMITS.tags, "tag")}.`);
}

/** Collects the tags of a file under the rules of a tree. A tag is known by its index. */
export class TagBuilder {
  private readonly tags: OutlineTag[] = [];
  private readonly depths: number[] = [];
  private readonly bySiblingKey = new Map<string, number>();
  private readonly declared = new Set<number>();
  private readonly links: Link[] = [];
  private byName?: Map<string, number[]>;

  constructor(private readonly warnings: Warnings) {}

  /** A tag that the file lists in its own right, so a second listing deserves a warning. */
  add(parent: number | null, name: string, line: number, details: ReadDetails = {}): number {
    const tag = this.mention(parent, name, line);
    if (this.declared.has(tag)) {
      this.warnings.add(line, `${this.shown(tag)} is there twice under one parent; the two became one tag.`);
    }
    this.declared.add(tag);
    this.describe(tag, details, line);
    return tag;
  }

  addPath(path: readonly string[], line: number, details?: ReadDetails): number {
    return this.add(this.mentionPath(path.slice(0, -1), line), present(path.at(-1)), line, details);
  }

  /** The tag at the end of a path that the file may repeat freely. */
  mentionPath(path: readonly string[], line: number): number | null {
    return path.reduce<number | null>((parent, name) => this.mention(parent, name, line), null);
  }

  /** Adds synonyms, and fills in what the tag still lacks. */
  describe(index: number, details: ReadDetails, line: number): void {
    const tag = present(this.tags[index]);
    const { id, origins, synonyms = [] } = details;
    const optional = <T>(rule: () => T): T | undefined => this.warnings.unlessRefused(line, rule);
    if (id) tag.id ??= id;
    if (origins) tag.origins ??= origins;
    for (const name of namesOf(TAG_FIELDS)) {
      const [field, value]: [Field<unknown>, unknown] = [TAG_FIELDS[name], details[name]];
      if (!value || name === "synonyms") continue;
      if (!tag[name]) Object.assign(tag, { [name]: optional(() => field.clean(value)) ?? field.default });
      else if (name === "description" && value !== tag.description)
        this.warnings.add(line, `A second description of ${this.shown(index)} was left out.`);
    }
    for (const text of synonyms) {
      const synonym = optional(() => cleanName(text, "synonym"));
      if (synonym) tag.synonyms.push(synonym);
    }
  }

  link(tag: number, target: Link["target"], line: number): void {
    this.links.push({ tag, target, line });
  }

  finish(): OutlineTag[] {
    const lines = new Map<string, number>();
    for (const { tag, target, line } of this.links) {
      const parent = typeof target === "number" ? target : this.find(target, line);
      if (parent === undefined || lines.has(`${tag} ${parent}`)) continue;
      lines.set(`${tag} ${parent}`, line);
      const child = present(this.tags[tag]);
      if (parent !== child.parent) child.alsoUnder.push(parent);
    }
    breakCycles(this.tags, (tag, parent) => {
      const link = `${this.shown(tag)} under ${this.shown(parent)}`;
      this.warnings.add(
        present(lines.get(`${tag} ${parent}`)),
        `Putting ${link} would close a cycle; that link was left out.`,
      );
    });
    for (const tag of this.tags) tag.synonyms = cleanSynonyms(tag.name, tag.synonyms);
    return this.tags;
  }

  private mention(parent: number | null, text: string, line: number): number {
    const key = siblingKey(parent, text);
    const known = this.bySiblingKey.get(key);
    if (known !== undefined) return known;

    const name = onLine(line, () => cleanName(text));
    const depth = parent === null ? 0 : present(this.depths[parent]) + 1;
    if (depth >= LIMITS.levels)
      throw tooLargeAt(line, `${quoted(name)} is more than ${LIMITS.levels} levels deep.`);
    checkTagCount(this.tags.length + 1, line);
    this.bySiblingKey.set(key, this.tags.length);
    this.depths.push(depth);
    return this.tags.push({ name, parent, ...TAG_DEFAULTS, synonyms: [], alsoUnder: [] }) - 1;
  }

  /** By its full path, or else by a name that only one tag has. */
  private find(text: string, line: number): number | undefined {
    const path = splitPath(text);
    let found: number | undefined;
    for (const name of path) {
      found = this.bySiblingKey.get(siblingKey(found ?? null, name));
      if (found === undefined) break;
    }
    if (found !== undefined) return found;

    this.byName ??= groupBy(this.tags.keys(), (tag) => nameKey(present(this.tags[tag]).name));
    const named = (path.length === 1 && this.byName.get(nameKey(present(path[0])))) || [];
    if (named.length === 1) return named[0];
    const fault = named.length === 0 ? "is not in the file" : "is the name of several tags";
    this.warnings.add(line, `The parent ${quoted(text)} ${fault}; that link was left out.`);
    return undefined;
  }

  private shown(tag: number): string {
    return quoted(present(this.tags[tag]).name);
  }
}
