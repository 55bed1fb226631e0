import { type Candidate, Columns, fitting, isCertain } from "./candidates";
import { holdsWords, isAddress, isDate, isKey, mostly } from "./values";

export function giveItemRoles(columns: Columns): void {
  const addresses = (column: Candidate): boolean => mostly(column, isAddress, 0.5);
  columns.give(
    "url",
    fitting(columns.meaning("url"), addresses)[0] ??
      columns.unknown.filter(addresses).sort((a, b) => b.distinct - a.distinct)[0],
  );
  columns.give(
    "id",
    columns.meaning("id", "code").find((column) => isCertain(column) && isKey(column)),
  );
  // Pinboard and Delicious call the title a description.
  const lastResort = columns.all.some(({ heading }) => /^(extended|href)$/i.test(heading))
    ? columns.meaning("description")[0]
    : undefined;
  const texts = columns.unknown.filter(holdsWords).sort((a, b) => b.distinct - a.distinct);
  const title = columns
    .meaning("title", "name")
    .find((column) => !/^(tag|category)$/i.test(column.heading) && (isCertain(column) || isKey(column)));
  columns.give("title", title ?? lastResort ?? texts.find((column) => !column.meaning && isKey(column)));

  for (const role of ["kind", "ref", "folder", "status", "unread", "read", "archived", "starred"] as const)
    columns.give(role, columns.meaning(role)[0]);
  const dates = (column: Candidate): boolean => mostly(column, isDate);
  columns.give("updated", fitting(columns.meaning("updated"), dates)[0]);
  columns.give(
    "created",
    fitting(columns.meaning("created"), dates)[0] ??
      columns.unknown.find((column) => dates(column) && !/publi|access|visit/i.test(column.heading)),
  );
  columns.give(
    "tags",
    ...columns.meaning("tags"),
    ...columns.meaning("name").filter(({ heading }) => /^(tag|category)$/i.test(heading)),
  );
  if (!columns.with("tags") && !columns.with("folder")) columns.give("tags", ...columns.tiers);
  if (!columns.with("tags"))
    columns.give(
      "tags",
      texts.find((column) => !column.role && !column.heading),
    );
  columns.give(
    "body",
    ...columns.meaning("body", "description", "note"),
    ...(columns.with("url") ? [] : columns.all.filter(({ heading }) => /^content$/i.test(heading))),
  );
}
