import { EVENT_ID, getScalarValue, parseEvents, SCALAR_STYLE, YAMLException, type Event } from "js-yaml";
import { lineCounter } from "@/lib/formats/lines";
import { invalidAt, reasonOf, tooLargeAt } from "@/lib/formats/messages";
import { present } from "@/lib/model/collections";
import { LIMITS } from "@/lib/model/limits";
import { Refusal } from "@/lib/model/refusal";
import { counted, quoted } from "@/lib/model/words";

// YAML as text, lists and maps with their lines. A loader would turn `1.10` into a number,
// put numeric keys first and refuse a repeated one.

export type YamlNode = YamlText | YamlList | YamlMap;
export type YamlText = { type: "text"; line: number; text: string; isPlain: boolean };
export type YamlList = { type: "list"; line: number; members: YamlNode[] };
export type YamlMap = { type: "map"; line: number; pairs: YamlPair[] };
export type YamlPair = { key: YamlText; value: YamlNode };

/** A level of tags takes two levels of YAML; the rest is room for the fields of the deepest. */
const MAX_NESTING = 2 * LIMITS.levels + 8;
const SIZE_BOUNDS = [
  // Lines that could name a tag, and then all that could start a value.
  { pattern: /\n *(?![\s#]|(?:description|kind|synonyms|alsoUnder|children):|$)/, most: 3 * LIMITS.tags },
  { pattern: /\n(?=.)|[,[{]|[-?] /, most: 12 * LIMITS.tags },
];
/** What aliases may repeat in all, in characters, with `NODE_SIZE` more for each value. */
const MAX_REPEATED = 5_000_000;
const NODE_SIZE = 10;

/** A node for each document of the file. */
export function parseYaml(source: string): YamlNode[] {
  const events = eventsOf(source).values();
  const lineAt = lineCounter(source);
  const anchors = new Map<string, { node: YamlNode; size: number }>();
  let size = 0;
  let repeated = 0;

  function members(): YamlNode[] {
    const nodes: YamlNode[] = [];
    for (let event = events.next().value; event && event.type !== EVENT_ID.POP; event = events.next().value) {
      if (event.type === EVENT_ID.DOCUMENT) nodes.push(...members());
      else if (event.type === EVENT_ID.ALIAS) nodes.push(repeat(anchorOf(event), lineAt(event.anchorStart)));
      else nodes.push(compose(event));
    }
    return nodes;
  }

  function compose(event: Extract<Event, { tagStart: number }>): YamlNode {
    const sizeBefore = size;
    let node: YamlNode;
    if (event.type === EVENT_ID.SCALAR) {
      const text = getScalarValue(source, event);
      const isBlock = event.style === SCALAR_STYLE.LITERAL_BLOCK || event.style === SCALAR_STYLE.FOLDED_BLOCK;
      const isPlain = event.style === SCALAR_STYLE.PLAIN;
      node = { type: "text", line: lineAt(event.valueStart), text: isBlock ? text.trim() : text, isPlain };
      size += text.length;
    } else if (event.type === EVENT_ID.SEQUENCE) {
      node = { type: "list", line: lineAt(event.start), members: members() };
    } else {
      node = { type: "map", line: lineAt(event.start), pairs: pairsOf(members()) };
    }
    size += NODE_SIZE;
    if (event.anchorStart >= 0) anchors.set(anchorOf(event), { node, size: size - sizeBefore });
    return node;
  }

  function repeat(anchor: string, line: number): YamlNode {
    const original = anchors.get(anchor);
    if (!original)
      throw invalidAt(line, `The alias ${quoted(anchor)} names nothing that is complete before it.`);
    size += original.size;
    repeated += original.size;
    if (repeated > MAX_REPEATED) {
      throw tooLargeAt(line, `The YAML aliases repeat more than ${counted(MAX_REPEATED, "character")}.`);
    }
    // The parser bounds only the nesting that is written out, and aliases of aliases add to it.
    if (heightOf(original.node) > MAX_NESTING) throw tooDeepAt(line);
    return original.node;
  }

  function anchorOf(event: { anchorStart: number; anchorEnd: number }): string {
    return source.slice(event.anchorStart, event.anchorEnd);
  }

  return members();
}

const tooDeepAt = (line: number): Refusal =>
  tooLargeAt(line, `The tags are more than ${LIMITS.levels} levels deep.`);

function heightOf(node: YamlNode): number {
  if (node.type === "text") return 0;
  const inside = node.type === "list" ? node.members : node.pairs.map(({ value }) => value);
  return 1 + inside.reduce((most, member) => Math.max(most, heightOf(member)), 0);
}

/** The parser keeps every value in memory, so their number is bounded before it starts. */
function checkSize(source: string): void {
  for (const { pattern, most } of SIZE_BOUNDS) {
    const matches = new RegExp(pattern, "g");
    for (let count = 1; matches.test(source); count++) {
      if (count > most)
        throw new Refusal(
          "too_large",
          `The file has more YAML values than ${counted(LIMITS.tags, "tag")} need.`,
        );
    }
  }
}

function eventsOf(source: string): Event[] {
  checkSize(source);
  try {
    return parseEvents(source, { maxDepth: MAX_NESTING });
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const line = (error.mark?.line ?? 0) + 1;
    if (error.reason.includes("maxDepth")) throw tooDeepAt(line);
    throw invalidAt(line, `The YAML is malformed or cut off: ${reasonOf(error.reason)}.`);
  }
}

/** Pairs keys with values. A merge key (`<<`) brings in the pairs whose keys the map lacks. */
function pairsOf(nodes: YamlNode[]): YamlPair[] {
  const pairs: YamlPair[] = [];
  for (let at = 0; at < nodes.length; at += 2) {
    const key = present(nodes[at]);
    if (key.type !== "text") throw invalidAt(key.line, "A name must be text. Put it in double quotes.");
    pairs.push({ key, value: present(nodes[at + 1]) });
  }
  if (!pairs.some(isMerge)) return pairs;

  const keys = new Set(pairs.map(({ key }) => key.text));
  const isNew = ({ key }: YamlPair): boolean => keys.size < keys.add(key.text).size;
  return pairs.flatMap((pair) => (isMerge(pair) ? mergedPairs(pair.value).filter(isNew) : pair));
}

const isMerge = ({ key, value }: YamlPair): boolean =>
  key.isPlain && key.text === "<<" && value.type !== "text";

function mergedPairs(node: YamlNode): YamlPair[] {
  if (node.type === "text") throw invalidAt(node.line, "Only maps can be merged with <<.");
  return node.type === "map" ? node.pairs : node.members.flatMap(mergedPairs);
}
