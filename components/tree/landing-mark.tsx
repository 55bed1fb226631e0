import clsx from "clsx";
import type { ReactNode } from "react";
import { insetAt } from "./geometry";
import type { Landing } from "./landing";

export function LandingMark({
  landing,
  rowHeight,
  blocked,
}: {
  landing: Landing;
  rowHeight: number;
  blocked: boolean;
}): ReactNode {
  const { mark, index, depth } = landing;
  const common = clsx("pointer-events-none absolute right-1.5", blocked ? "text-danger" : "text-accent");
  const data = { "data-testid": "landing", "data-blocked": blocked, "data-depth": depth };
  return mark === "frame" ? (
    <div
      {...data}
      style={{ top: index * rowHeight, height: rowHeight }}
      className={clsx(common, "left-1.5 rounded-md border-2 border-current bg-current/10")}
    />
  ) : (
    <div
      {...data}
      style={{ top: Math.max(index * rowHeight - 1, 0), left: insetAt(depth) + 16 }}
      className={clsx(common, "h-0.5 rounded-full bg-current")}
    >
      <span className="absolute -top-[3px] -left-1.5 size-2 rounded-full border-2 border-current bg-side" />
    </div>
  );
}
