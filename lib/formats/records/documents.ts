import { Parser } from "htmlparser2";
import { headOf } from "@/lib/formats/decode";
import { membersOf, valueOf, wholeJson } from "@/lib/formats/json/json-records";
import { filledLines, type Line } from "@/lib/formats/lines";
import { Warnings } from "@/lib/formats/messages";
import type { Grid } from "@/lib/formats/table/sheet";
import { present } from "@/lib/model/collections";
import { readLine } from "@/lib/model/items/address";
import { LIMITS } from "@/lib/model/limits";
import { Refusal } from "@/lib/model/refusal";
import { quoted } from "@/lib/model/words";
import { flatten, holdsRecords } from "./nested";
import { type Fields, gridOfRecords, isRecord, type LocatedRecord } from "./records";

/** A list of records, or a document that holds some. */
export function openJson(utf8: Buffer, warnings: Warnings): Grid {
  const whole = wholeJson(utf8);
  if (!isJsonList(headOf(utf8))) {
    const document = valueOf(whole);
    if (!isRecord(document)) throw new Refusal("invalid", "The JSON holds no records.");
    if (holdsRecords(document))
      return gridOfRecords(
        flatten(
          typeof document.root === "string" || !("children" in document)
            ? document
            : { children: [document] },
          warnings,
        ),
        warnings,
      );
    const [key, list] =
      Object.entries(document)
        .filter((entry): entry is [string, unknown[]] => Array.isArray(entry[1]) && entry[1].some(isRecord))
        .sort((a, b) => b[1].length - a[1].length)[0] ?? [];
    if (!key || !list) throw unknownJson(document);
    warnings.leaveOutOthers(document, [key], (field) => `values of the file's own field ${quoted(field)}`);
    return gridOfList(
      list.map((fields) => ({ fields, line: 0 })),
      warnings,
    );
  }
  return gridOfList(
    Array.from(membersOf(whole), (member) => ({ fields: valueOf(member), line: member.line })),
    warnings,
  );
}

function gridOfList(members: { fields: unknown; line: number }[], warnings: Warnings): Grid {
  const records = members.filter((member): member is LocatedRecord => isRecord(member.fields));
  warnings.leaveOut("entries that are no records", members.length - records.length);
  const children = records.map(({ fields }) => fields);
  const isNested = children.some(
    (fields) =>
      ["children", "links", "bookmarks"].some((key) => holdsRecords({ children: fields[key] })) &&
      !fields.url,
  );
  return gridOfRecords(isNested ? flatten({ children }, warnings) : records, warnings);
}

export const isJsonList = (head: string): boolean => /^\s*\[\s*[{\]]/.test(head);

/** YAML is advised only for what it reads right: maps within maps, with nothing in the end but names. */
function unknownJson(document: Fields): Refusal {
  const isTree = (value: unknown, depth = 0): boolean =>
    value === null ||
    (depth < LIMITS.levels &&
      (Array.isArray(value)
        ? value.every((entry) => typeof entry === "string")
        : isRecord(value) && Object.values(value).every((inner) => isTree(inner, depth + 1))));
  const remedy = isTree(document)
    ? "If its keys are the names of tags, choose the YAML format."
    : "Export bookmarks as HTML or CSV from the program that made it.";
  return new Refusal(
    "invalid",
    `The JSON is not a Tagtree export, and holds no list of bookmarks or records. ${remedy}`,
  );
}

export const isOutlineXml = (head: string): boolean =>
  /^\s*(<[?!][^<>]*>\s*)*<(xbel|opml|posts)[\s>]/.test(head.slice(0, 2000));

const MOST_OPEN = 4 * LIMITS.levels;

/** Attributes, and elements that hold only text, become fields. Other elements become lists of records. */
export function openXml(source: string, warnings: Warnings): Grid {
  const open: { fields: Fields; text: string }[] = [{ fields: {}, text: "" }];
  const parser = new Parser(
    {
      onopentag(_, attributes) {
        if (open.push({ fields: { ...attributes }, text: "" }) > MOST_OPEN)
          throw new Refusal("too_large", `The folders are more than ${LIMITS.levels} levels deep.`);
      },
      ontext: (text) => (present(open.at(-1)).text += text),
      onclosetag(name) {
        const [{ fields, text }, { fields: parent }] = [present(open.pop()), present(open.at(-1))];
        const siblings = Object.hasOwn(parent, name) ? parent[name] : undefined;
        if (Array.isArray(siblings)) siblings.push(fields);
        else
          Object.defineProperty(parent, name, {
            value: text.trim() || (Object.keys(fields).length > 0 ? [fields] : ""),
            enumerable: true,
            configurable: true,
          });
      },
    },
    { xmlMode: true },
  );
  parser.write(source);
  if (open.length > 1) throw new Refusal("invalid", "The XML is cut off.");
  const [root] = Object.values(present(open[0]).fields).flat().filter(isRecord);
  return gridOfRecords(flatten(root ?? {}, warnings), warnings);
}

export const isAddressList = (lines: readonly string[]): boolean =>
  lines.length > 0 &&
  lines.filter((line) => readLine(line).url && !/^\s*"|\s>\s|gid:\/\//.test(line)).length >=
    0.45 * lines.length;

/** An address a line, with or without a title, which can also stand on the line before. */
export function openAddressList(source: string, warnings: Warnings): Grid {
  const records: LocatedRecord[] = [];
  let heading: Line | undefined;
  const keepHeading = (): unknown =>
    heading && records.push({ fields: { title: heading.text.trim(), url: "" }, line: heading.line });
  for (const entry of filledLines(source)) {
    const { title, url } = readLine(entry.text);
    if (!url && /^\s*#/.test(entry.text)) warnings.leaveOut("comments and headings");
    else {
      const isItsTitle = url && !title && heading;
      if (!isItsTitle) keepHeading();
      if (url)
        records.push({ fields: { title: isItsTitle ? isItsTitle.text : title, url }, line: entry.line });
      heading = url ? undefined : entry;
    }
  }
  keepHeading();
  return gridOfRecords(records, warnings);
}
