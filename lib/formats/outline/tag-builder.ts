import { LOST_LINKS, onLine, tooLargeAt, type Warnings } from "@/lib/formats/messages";
import { groupBy, present, unique } from "@/lib/model/collections";
import { type Field, namesOf } from "@/lib/model/fields";
import { LIMITS } from "@/lib/model/limits";
import { cleanName, nameKey, qualifiedName } from "@/lib/model/names";
import { cleanTag, TAG_DEFAULTS, TAG_FIELDS, type TagDetails } from "@/lib/model/tags/fields";
import { splitPath } from "@/lib/model/tags/path-text";
import { counted, formatNumber, quoted } from "@/lib/model/words";
import { breakCycles } from "./cycles";
import type { OutlineTag } from "./outline";

export type ReadDetails = Partial<TagDetails & Pick<OutlineTag, "id" | "origins">> & {
  /** What tells it from a sibling of the same name, if its source id does not. */
  key?: string | undefined;
};

interface Link {
  tag: number;
  /** An index, or a path as text, which may name a tag further down the file. */
  target: number | string;
  line: number;
}

const FIELD_NAMES = namesOf(TAG_FIELDS);

const siblingKey = (parent: number | null, name: string): string => `${parent} ${nameKey(name)}`;

export function checkTagCount(count: number, line: number): void {
  if (count > LIMITS.tags) throw tooLargeAt(line, `The file has more than ${counted(LIMITS.tags, "tag")}.`);
}

/** Collects the tags of a file under the rules of a tree. A tag is known by its index. */
export class TagBuilder {
  private readonly tags: OutlineTag[] = [];
  private readonly depths: number[] = [];
  private readonly bySiblingKey = new Map<string, number>();
  /** The tags that the file has listed in their own right, with what identifies each. */
  private readonly declared = new Map<number, string | undefined>();
  private readonly relations: Link[] = [];
  private readonly links: Link[] = [];
  private byName?: Map<string, number[]>;

  constructor(private readonly warnings: Warnings) {}

  /** A tag that the file lists in its own right, so a second listing deserves a warning. Two with different ids are two tags. */
  add(parent: number | null, name: string, line: number, details: ReadDetails = {}): number {
    const key = details.key || details.sourceId || undefined;
    let tag = this.mention(parent, name, line);
    const [first, own] = [this.declared.get(tag), present(this.tags[tag]).name];
    if (key && first && key !== first) {
      const qualifier = details.code || (key.split(/[#/]/).findLast(Boolean) ?? key);
      for (let n = 1; this.declared.has(tag) && this.declared.get(tag) !== key; n++)
        tag = this.mention(parent, qualifiedName(name, n > 1 ? `${qualifier} ${n}` : qualifier), line);
      this.describe(
        tag,
        { labels: [{ role: "name", text: name, language: details.language ?? null }] },
        line,
      );
      this.warnings.add(
        line,
        `Another tag there is called ${quoted(own)}, so this one is ${this.shown(tag)}.`,
      );
    } else if (this.declared.has(tag)) {
      this.warnings.add(line, `${this.shown(tag)} is there twice under one parent; the two became one tag.`);
    }
    this.declared.set(tag, this.declared.get(tag) ?? key);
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

  /** Adds to the tag's lists, and fills in what it still lacks. */
  describe(index: number, details: ReadDetails, line: number): void {
    const tag = present(this.tags[index]);
    if (details.id) tag.id ??= details.id;
    if (details.origins) tag.origins ??= details.origins;
    for (const name of FIELD_NAMES) {
      const [field, value, own]: [Field<unknown>, unknown, unknown] = [
        TAG_FIELDS[name],
        details[name],
        tag[name],
      ];
      if (!value) continue;
      const cleaned = (given: unknown): unknown =>
        this.warnings.unlessRefused(line, `values of ${quoted(name)}`, () => field.clean(given));
      if (Array.isArray(value) && Array.isArray(own)) {
        const room = name === "synonyms" ? Infinity : LIMITS.entries - own.length;
        this.warnings.leaveOut(
          `${name} past the ${formatNumber(LIMITS.entries)} of one tag`,
          value.length - room,
        );
        const added = value.slice(0, room).flatMap((entry) => cleaned([entry]) ?? []);
        // The default is shared by all tags.
        if (own.length > 0) for (const entry of added) own.push(entry);
        else if (added.length > 0) Object.assign(tag, { [name]: added });
      } else if (!own) Object.assign(tag, { [name]: cleaned(value) ?? field.default });
      else if (name === "description" && value !== own)
        this.warnings.add(
          line,
          `A second description of ${this.shown(index)} was left out.`,
          "second descriptions",
        );
    }
  }

  relate(tag: number, target: Link["target"], line: number): void {
    this.relations.push({ tag, target, line });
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
        "links that would close a cycle",
      );
    });
    for (const { tag, target, line } of this.relations) {
      const other = typeof target === "number" ? target : this.find(target, line, "related tag");
      if (other === tag) this.warnings.leaveOut("relations of a tag to itself");
      if (other === undefined || other === tag) continue;
      present(this.tags[tag]).related.push(other);
      present(this.tags[other]).related.push(tag);
    }
    for (const tag of this.tags) {
      const synonyms = [...tag.synonyms, ...tag.hiddenSynonyms];
      Object.assign(tag, cleanTag(tag.name, { ...tag, synonyms }), { related: unique(tag.related) });
    }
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
    return this.tags.push({ name, parent, ...TAG_DEFAULTS, alsoUnder: [], related: [] }) - 1;
  }

  /** By its full path, or else by a name that only one tag has. */
  private find(text: string, line: number, what = "parent"): number | undefined {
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
    this.warnings.add(line, `The ${what} ${quoted(text)} ${fault}; that link was left out.`, LOST_LINKS);
    return undefined;
  }

  private shown(tag: number): string {
    return quoted(present(this.tags[tag]).name);
  }
}
