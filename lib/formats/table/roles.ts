import { readExtra } from "@/lib/formats/outline/extras";
import type { Column, Role, TableFormat } from "@/lib/model/files/columns";
import { Columns, isCertain } from "./candidates";
import { giveItemRoles } from "./item-roles";
import type { Row } from "./sheet";
import { codeColumn, giveTagRoles, parentColumns } from "./tag-roles";
import { isAddress, mostly, shareNested } from "./values";

// Works out the role of each column: from its heading where that is known, and else from its values.

function formatOf(columns: Columns): TableFormat {
  const has = (...roles: Role[]): boolean => columns.meaning(...roles).some(isCertain);
  const hasAddresses =
    has("url") ||
    columns.unknown.some(
      (column) =>
        column.meaning?.role !== "id" &&
        mostly(column, isAddress) &&
        (column.meaning?.role === "url" || column.filled.length >= column.cells.length / 2),
    );
  if (has("parent") && has("name", "title") && !(has("url") && has("tags", "created"))) return "table";
  // A list of links may well have a category and a subcategory, or a tag 1 and a tag 2.
  if (has("url") && has("title")) return "items";
  if (columns.tiers.length > 0 || (parentColumns(columns).parent && !has("tags"))) return "table";
  const code = has("tags", "folder", "ref") ? undefined : codeColumn(columns);
  if (code && (shareNested(code) > 0 || (code.meaning?.role === "code" && !hasAddresses))) return "table";
  if (has("level") && !hasAddresses) return "table";
  return has("url", "title") || (hasAddresses && !has("path", "synonyms")) ? "items" : "table";
}

export function guessColumns(
  headings: readonly string[],
  sample: readonly Row[],
  chosen: TableFormat | undefined,
): { format: TableFormat; columns: Column[] } {
  const columns = new Columns(headings, sample);
  const format = chosen ?? formatOf(columns);
  (format === "table" ? giveTagRoles : giveItemRoles)(columns);
  const speaks = (role: Role): boolean =>
    format === "table" &&
    readExtra(`${role}@und`, [])?.matches === undefined &&
    readExtra(`${role}@und`, []) !== undefined;
  return {
    format,
    columns: columns.all.map(({ heading, role = "ignore", meaning }) => ({
      heading,
      role,
      language: speaks(role) ? (meaning?.language ?? null) : null,
    })),
  };
}
