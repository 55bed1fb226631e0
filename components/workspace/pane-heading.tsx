import { Network } from "lucide-react";
import type { ReactNode } from "react";
import { goToTag, refine, useWhere } from "@/components/sync/location";
import { useTree } from "@/components/sync/provider";
import { Breadcrumb } from "@/components/tags/breadcrumb";
import { IconButton } from "@/components/ui/button";

/** The top of the main pane: the way to the tag, a title, and the switch to the map. */
export function PaneHeading({ title, children }: { title: string; children?: ReactNode }): ReactNode {
  const tree = useTree();
  const { tag, list, map, tidy } = useWhere();
  return (
    <div className="flex min-h-16 shrink-0 items-end gap-1 pt-2 pr-3 pb-2 pl-4">
      <div className="min-w-0 grow">
        {tag && <Breadcrumb tree={tree} id={tag} onChoose={goToTag} />}
        <h1 className="truncate text-lg leading-8 font-semibold">{title}</h1>
      </div>
      {!list && !tidy && tree.size > 0 && (
        <IconButton
          icon={Network}
          label="Map"
          aria-pressed={map ?? false}
          onClick={() => refine({ map: map ? undefined : true })}
        />
      )}
      {children}
    </div>
  );
}
