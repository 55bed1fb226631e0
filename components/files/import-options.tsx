import type { ReactNode } from "react";
import { ParentField } from "@/components/tags/parent-field";
import { SelectField } from "@/components/ui/fields";
import { unique } from "@/lib/model/collections";
import { FORMATS, READ_FORMATS } from "@/lib/model/files/formats";
import type { ImportOptions, ImportOutcome } from "@/lib/model/files/report";
import { languageName } from "@/lib/model/tags/languages";

const ENCODINGS = [
  "utf-8",
  "utf-16le",
  "utf-16be",
  "windows-1252",
  "windows-1250",
  "windows-1251",
  "shift_jis",
  "gb18030",
  "big5",
  "euc-kr",
];

interface Props {
  options: ImportOptions;
  outcome: ImportOutcome | undefined;
  withParent: boolean;
  onChange: (options: ImportOptions) => void;
}

export function ImportOptionFields({ options, outcome, withParent, onChange }: Props): ReactNode {
  const select = (
    label: string,
    field: "format" | "encoding" | "language",
    otherwise: string,
    choices: [string, string][],
  ): ReactNode => (
    <SelectField
      label={label}
      value={options[field] ?? ""}
      onChange={(event) =>
        onChange({
          ...options,
          [field]: event.target.value || undefined,
          ...(field === "format" && { columns: undefined }),
        })
      }
    >
      {[["", otherwise], ...choices].map(([value, text]) => (
        <option key={value} value={value}>
          {text}
        </option>
      ))}
    </SelectField>
  );
  const detected = (given: string | undefined, found: string | undefined): string =>
    found && !given ? `${found} (detected)` : "Detect";
  const languages = unique([...(outcome?.languages ?? []), options.language ?? ""]).filter(Boolean);
  return (
    <div className="grid gap-3 sm:auto-cols-fr sm:grid-flow-col">
      {select(
        "Format",
        "format",
        detected(options.format, outcome && FORMATS[outcome.report.format].label),
        READ_FORMATS.map((format) => [format, FORMATS[format].label]),
      )}
      {select(
        "Encoding",
        "encoding",
        detected(options.encoding, outcome?.encoding),
        ENCODINGS.map((name) => [name, name]),
      )}
      {(languages.length > 1 || options.language) &&
        select(
          "Language",
          "language",
          "English, if it is there",
          languages.map((code) => [code, languageName(code)]),
        )}
      {withParent && (
        <ParentField
          label="Import under"
          value={options.parentId}
          onChange={(parentId) => onChange({ ...options, parentId })}
        />
      )}
    </div>
  );
}
