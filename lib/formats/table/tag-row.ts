import { isNoteKey, readExtra } from "@/lib/formats/outline/extras";
import { OutlineBuilder } from "@/lib/formats/outline/outline-builder";
import type { ReadDetails } from "@/lib/formats/outline/tag-builder";
import { listIn, splitValues, unquote } from "@/lib/formats/quoting";
import { type Column, printRole, type Role } from "@/lib/model/files/columns";
import { LIMITS } from "@/lib/model/limits";
import { bestFor } from "@/lib/model/tags/languages";
import { cellAt, type Row, Sheet } from "./sheet";

const valuesIn = (cell: string): string[] => listIn(cell) ?? splitValues(cell).map(unquote);

/** Reads the name and the details of a row of tags. */
export function tagRowReader(
  sheet: Sheet,
  { languages }: OutlineBuilder,
): (row: Row) => { name: string; details: ReadDetails } {
  const columns = sheet.columns.map((column, index) => ({ ...column, index, text: "" }));
  const names = columns.filter(({ role }) => role === "name");
  for (const { language } of names) if (language) languages.add(language);
  // Where every column of names has a language, the wanted one is the tags' own.
  const own = names.some(({ language }) => !language)
    ? null
    : (bestFor(sheet.options.language, names)?.language ?? null);
  const ownColumn = (role: Role, orAny = false): number | undefined => {
    const found = columns.filter((column) => column.role === role);

    return (
      found.find(({ language }) => language === own) ??
      found.find(({ language }) => !language) ??
      (orAny ? bestFor(sheet.options.language, found) : undefined)
    )?.index;
  };
  const at = { name: ownColumn("name"), description: ownColumn("description", true) };
  const isOwnList = ({ role, language }: Column): boolean =>
    /synonyms$/i.test(role) && (!language || language === own);
  const extras = columns.filter(
    (column) =>
      !Object.values(at).includes(column.index) && !isOwnList(column) && readExtra(printRole(column), []),
  );
  const lists = (role: Role): number[] =>
    columns.filter((column) => column.role === role && isOwnList(column)).map(({ index }) => index);
  const [synonymsAt, hiddenAt, scopeAt] = [
    lists("synonyms"),
    lists("hiddenSynonyms"),
    at.description === undefined ? sheet.at("scopeNote") : undefined,
  ];
  const [kindAt, codeAt, idAt, languageAt] = (["kind", "code", "id", "language"] as const).map((role) =>
    sheet.at(role),
  );
  const sourceAt = sheet.at("sourceId") ?? idAt ?? codeAt;

  return (row) => {
    const cell = (index: number | undefined): string => cellAt(row, index);
    const found = extras.flatMap((column) => {
      const [key, text] = [printRole(column), cell(column.index)];
      const isWhole = isNoteKey(key) || column.role === "name" || column.role === "description";
      return text ? (readExtra(key, isWhole ? [text] : valuesIn(text)) ?? []) : [];
    });
    const labels = found.flatMap((extra) => extra.labels ?? []);
    const standIn =
      cell(at.name) || !own
        ? undefined
        : bestFor(
            sheet.options.language,
            labels.filter(({ role }) => role === "name"),
          );
    const details: ReadDetails = {
      description: cell(at.description) || cell(scopeAt),
      kind: cell(kindAt),
      code: cell(codeAt),
      sourceId: cell(sourceAt),
      language: standIn?.language ?? (cell(languageAt) || own),
      synonyms: synonymsAt.flatMap((index) => valuesIn(cell(index))),
      hiddenSynonyms: hiddenAt.flatMap((index) => valuesIn(cell(index))),
      labels: labels.filter((label) => label !== standIn),
      notes: found.flatMap((extra) => extra.notes ?? []),
      matches: found.flatMap((extra) => extra.matches ?? []),
    };
    return withShortName(standIn?.text ?? cell(at.name), details);
  };
}

/** A classification can name a class by a whole paragraph, which then goes to its description. */
export function withShortName(name: string, details: ReadDetails): { name: string; details: ReadDetails } {
  if (!details.code || name.length <= LIMITS.name) return { name, details };
  const description = [name, details.description].filter(Boolean).join("\n\n");
  return { name: `${name.slice(0, LIMITS.name - 1).toWellFormed()}…`, details: { ...details, description } };
}
