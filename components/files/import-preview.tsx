import { Bookmark, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/notices";
import type { ImportOutcome } from "@/lib/model/files/report";
import { counted, formatNumber } from "@/lib/model/words";
import type { Progress } from "./upload";

const STAGES = { uploading: "Uploading…", reading: "Reading the file…", writing: "Saving…" };

export const ProgressBar = ({ progress }: { progress: Progress }): ReactNode => (
  <label className="grid gap-1.5 py-2 text-muted">
    {STAGES[progress.stage]}
    <progress
      className="w-full"
      {...("total" in progress && { value: progress.done, max: progress.total })}
    />
  </label>
);

export function ImportPreview({
  outcome: { report, preview, titles, removed },
}: {
  outcome: ImportOutcome;
}): ReactNode {
  const { tags, items, leftOut } = report;
  // The table above shows these.
  const warnings = report.warnings.filter(
    (warning) => !/: (The column “.*”|Column \d+) was left out\.$/.test(warning),
  );
  const figures = [
    tags.created > 0 && counted(tags.created, "new tag"),
    tags.existing > 0 && `${counted(tags.existing, "tag")} already here`,
    removed > 0 && `${counted(removed, "tag")} to remove`,
    items.created > 0 && counted(items.created, "new item"),
    items.existing > 0 && `${counted(items.existing, "item")} already here`,
  ];
  const unshownItems = items.created + items.existing - titles.length;
  return (
    <>
      <p role="status" className="font-medium">
        {figures.filter(Boolean).join(" · ") || "The file adds no tags or items."}
      </p>
      <ul
        aria-label="Preview"
        tabIndex={0}
        className="max-h-60 overflow-y-auto rounded-lg border bg-side px-3 py-2 empty:hidden"
      >
        {preview.map(({ name, depth, isNew, more }, index) => (
          <li key={index} style={{ paddingLeft: depth * 16 }} className="flex items-center gap-2 leading-6">
            <span className={isNew ? "truncate" : "truncate text-muted"}>{name}</span>
            {more > 0 && <span className="shrink-0 text-xs text-muted">{formatNumber(more)} inside</span>}
            <span className="grow" />
            <Badge accent={isNew}>{isNew ? "new" : "exists"}</Badge>
          </li>
        ))}
        {titles.map((title, index) => (
          <li key={`item ${index}`} className="flex items-center gap-2 leading-6">
            <Bookmark className="size-3.5! text-muted" />
            <span className="truncate">{title}</span>
          </li>
        ))}
        {unshownItems > 0 && (
          <li className="leading-6 text-muted">and {counted(unshownItems, "more item")}</li>
        )}
      </ul>
      {leftOut.length > 0 && (
        <details open={leftOut.length <= 3} className="text-xs text-muted">
          <summary className="leading-6 font-medium">
            Left out: {counted(leftOut.length, "kind of thing", "kinds of thing")}
          </summary>
          <ul aria-label="Left out" tabIndex={0} className="max-h-28 overflow-y-auto wrap-anywhere">
            {leftOut.map(({ what, count }) => (
              <li key={what} className="first-letter:uppercase">
                {what}: {formatNumber(count)}
              </li>
            ))}
          </ul>
        </details>
      )}
      {warnings.length > 0 && (
        <ul
          aria-label="Warnings"
          tabIndex={0}
          className="grid max-h-28 gap-1 overflow-y-auto text-xs text-muted"
        >
          {warnings.map((warning, index) => (
            <li key={index} className="flex gap-1.5 wrap-anywhere">
              <TriangleAlert className="size-3.5!" />
              {warning}
            </li>
          ))}
        </ul>
      )}
    </>
  );
}
