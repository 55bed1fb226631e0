import { z } from "zod";
import { unique } from "@/lib/model/collections";
import {
  canRepeat,
  type Column,
  ITEM_ROLES,
  printRole,
  type Role,
  type TableFormat,
  TAG_ROLES,
} from "@/lib/model/files/columns";
import { Refusal } from "@/lib/model/refusal";
import { cleanLanguage } from "@/lib/model/tags/vocabulary";
import { parseJson, validate } from "@/lib/model/validate";
import { counted, quoted } from "@/lib/model/words";
import { headingKey } from "./headings";

type Chosen = Map<number, Omit<Column, "heading">>;

const ALL_ROLES = unique([...Object.keys(TAG_ROLES), ...Object.keys(ITEM_ROLES), "ignore"]);

function parseRole(text: string): Omit<Column, "heading"> {
  const [word = "", language = ""] = text.trim().split("@");
  const role = ALL_ROLES.find((known) => known.toLowerCase() === headingKey(word));
  if (!role)
    throw new Refusal(
      "invalid",
      `${quoted(text)} is not the role of a column. These are: ${ALL_ROLES.join(", ")}.`,
    );
  return { role: role as Role, language: cleanLanguage(language) };
}

/** Roles in the order of the columns, where an empty one is left to be guessed, or JSON by heading or by number. */
export function parseMapping(text: string | undefined, headings: readonly string[]): Chosen {
  const pairs = text?.trim().startsWith("{")
    ? Object.entries(validate(z.record(z.string(), z.string()), parseJson(text)))
    : (text?.split(",").map((role, index) => [index, role] as const) ?? []);
  return new Map(
    pairs.flatMap(([key, role]) => {
      if (!role.trim()) return [];
      const headed =
        typeof key === "number"
          ? key
          : headings.findIndex((heading) => headingKey(heading) === headingKey(key));
      const index = headed < 0 ? Number(key) - 1 : headed;
      if (headings[index] === undefined)
        throw new Refusal(
          "invalid",
          `The table has no column ${typeof key === "number" ? key + 1 : quoted(key)}. It has ${counted(headings.length, "column")}.`,
        );
      return [[index, parseRole(role)] as const];
    }),
  );
}

/** What the roles say that the table holds, if they say. */
export function formatOfMapping(chosen: Chosen): TableFormat | undefined {
  const roles = [...chosen.values()].map(({ role }) => role);
  const [ofTags, ofItems] = [
    roles.find((role) => role in TAG_ROLES && !(role in ITEM_ROLES)),
    roles.find((role) => role in ITEM_ROLES && !(role in TAG_ROLES)),
  ];
  if (ofTags && ofItems)
    throw new Refusal(
      "invalid",
      `A table holds tags or items, but ${quoted(ofTags)} is a role for tags and ${quoted(ofItems)} one for items.`,
    );
  return ofTags ? "table" : ofItems && "items";
}

/** A role that the user gives one column leaves the column that it was guessed for. */
export function withMapping(guessed: readonly Column[], chosen: Chosen): Column[] {
  const taken = new Set([...chosen.values()].filter(({ role }) => !canRepeat(role)).map(printRole));
  return guessed.map((column, index) => ({
    ...column,
    ...(chosen.get(index) ?? (taken.has(printRole(column)) && { role: "ignore", language: null })),
  }));
}
