import type { ReactNode } from "react";
import { showPath } from "@/components/tags/tag-label";
import { formatNumber } from "@/lib/model/words";

const MOST_SHOWN = 200;
const OPEN_UP_TO = 8;

export interface PathGroup {
  heading: string;
  paths: string[][];
  noteOn?: (path: string[], index: number) => ReactNode;
}

/** Lists of paths under their headings. Empty ones are left out, and long ones among several start closed. */
export function PathGroups({ groups, ifNone }: { groups: PathGroup[]; ifNone: string }): ReactNode {
  const filled = groups.filter(({ paths }) => paths.length > 0);
  if (filled.length === 0) return <p className="text-muted">{ifNone}</p>;
  return (
    <div className="divide-y rounded-lg border">
      {filled.map(({ heading, paths, noteOn }) => (
        <details
          key={heading}
          open={filled.length === 1 || paths.length <= OPEN_UP_TO}
          className="px-3 py-1.5"
        >
          <summary className="leading-6 font-medium">
            {heading} <span className="font-normal text-muted">{formatNumber(paths.length)}</span>
          </summary>
          <ul
            aria-label={heading}
            tabIndex={0}
            className="max-h-48 overflow-y-auto pb-1 pl-4 wrap-anywhere text-muted"
          >
            {paths.slice(0, MOST_SHOWN).map((path, index) => (
              <li key={index}>
                <span className="text-ink">{showPath(path)}</span>
                <div className="pl-3 text-xs">{noteOn?.(path, index)}</div>
              </li>
            ))}
            {paths.length > MOST_SHOWN && <li>and {formatNumber(paths.length - MOST_SHOWN)} more</li>}
          </ul>
        </details>
      ))}
    </div>
  );
}
