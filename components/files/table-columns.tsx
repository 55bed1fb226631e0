import clsx from "clsx";
import type { ReactNode } from "react";
import { Checkbox, SelectField } from "@/components/ui/fields";
import { present } from "@/lib/model/collections";
import {
  canRepeat,
  type DateOrder,
  printRole,
  type Role,
  ROLES,
  type TablePreview,
} from "@/lib/model/files/columns";
import type { ImportOptions } from "@/lib/model/files/report";

interface TableColumnsProps {
  table: TablePreview;
  options: ImportOptions;
  onChange: (options: ImportOptions) => void;
}

/** A table's first rows under the role of each column, any of which can be changed. */
export function TableColumns({ table, options, onChange }: TableColumnsProps): ReactNode {
  const { format, columns, rows, sheets, header, ambiguousDate } = table;
  const chosen = options.columns?.split(",") ?? [];
  const choose = (at: number, role: string): void => {
    const picked = printRole({
      role: role as Role,
      language: role === "ignore" ? null : present(columns[at]).language,
    });
    // The newest choice of a role wins over an earlier one, where a table can have it only once.
    const roles = columns.map((_, index) =>
      index === at ? picked : chosen[index] === picked && !canRepeat(role) ? "" : (chosen[index] ?? ""),
    );
    onChange({ ...options, columns: roles.join() });
  };

  return (
    <>
      <div className="flex flex-wrap items-end gap-x-4 gap-y-2 empty:hidden">
        {sheets.length > 1 && (
          <SelectField
            label="Sheet"
            value={options.sheet ?? table.sheet}
            onChange={({ target }) =>
              onChange({ ...options, sheet: target.value, columns: undefined, header: undefined })
            }
          >
            {sheets.map((name) => (
              <option key={name}>{name}</option>
            ))}
          </SelectField>
        )}
        {ambiguousDate && (
          <SelectField
            label={`How to read ${ambiguousDate}`}
            required
            value={options.dates ?? ""}
            onChange={({ target }) => onChange({ ...options, dates: target.value as DateOrder })}
          >
            <option value="" disabled>
              Choose…
            </option>
            <option value="day-first">Day first</option>
            <option value="month-first">Month first</option>
          </SelectField>
        )}
        {header !== null && (
          <Checkbox
            label="It has a row of headings"
            checked={(options.header ?? header) > 0}
            onChange={({ target }) =>
              onChange({ ...options, columns: undefined, header: target.checked ? table.firstLine : 0 })
            }
          />
        )}
      </div>
      <div role="region" aria-label="Columns" tabIndex={0} className="overflow-x-auto rounded-lg border">
        <table className="text-xs">
          <thead>
            <tr>
              {columns.map(({ heading, role, language }, index) => (
                <th key={index} className="bg-side p-1.5 text-left font-medium">
                  <span className="block max-w-40 truncate px-1 pb-1">
                    {heading || `Column ${index + 1}`}
                  </span>
                  <select
                    aria-label={`Role of ${heading || `column ${index + 1}`}`}
                    value={role}
                    onChange={({ target }) => choose(index, target.value)}
                    className={clsx(
                      "field w-36! font-normal",
                      role === "ignore" ? "text-muted" : "border-accent",
                    )}
                  >
                    <option value="ignore">Leave out</option>
                    {Object.entries(ROLES[format]).map(([value, label]) => (
                      <option key={value} value={value}>
                        {language && value === role ? `${label} (${language})` : label}
                      </option>
                    ))}
                  </select>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, 4).map((cells, at) => (
              <tr key={at} className="border-t">
                {cells.map((cell, index) => (
                  <td
                    key={index}
                    className={clsx(
                      "max-w-44 truncate px-2.5 py-0.5",
                      columns[index]?.role === "ignore" && "text-muted",
                    )}
                  >
                    {cell}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}
