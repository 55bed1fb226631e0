import { select } from "d3-selection";
import { zoom, zoomIdentity, zoomTransform, type D3ZoomEvent } from "d3-zoom";
import { Download, Scan, ZoomIn, ZoomOut } from "lucide-react";
import { useEffect, useEffectEvent, useMemo, useRef, useState, type MouseEvent, type ReactNode } from "react";
import { goToTag } from "@/components/sync/location";
import { Button, IconButton } from "@/components/ui/button";
import { download } from "@/components/ui/download";
import { dispatchKey } from "@/components/ui/keys";
import { present } from "@/lib/model/collections";
import type { Tree } from "@/lib/model/tags/tree";
import { counted } from "@/lib/model/words";
import { Drawing } from "./drawing";
import { layOut, levelsFor, type MapLayout } from "./layout";

/** Smaller than this, names cannot be read. */
const LEGIBLE = 0.7;

function saveAsSvg(drawing: Element, { box, nodes }: MapLayout): void {
  const { x, y, width, height } = box;
  const file = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${x} ${y} ${width} ${height}" width="${width}" height="${height}"><rect x="${x}" y="${y}" width="${width}" height="${height}" fill="#fff"/>${new XMLSerializer()
    .serializeToString(drawing)
    .replace(/(?<=<[^>]*)var\(--[\w-]+, (#\w+)\)/g, "$1")}</svg>`;
  const href = URL.createObjectURL(new Blob([file], { type: "image/svg+xml" }));
  download(href, `${nodes[0]?.name}.svg`);
  URL.revokeObjectURL(href);
}

export function MapView({ tree, rootId }: { tree: Tree; rootId: string | null }): ReactNode {
  const svg = useRef<SVGSVGElement>(null);
  const [transform, setTransform] = useState(zoomIdentity);
  const [zoomer] = useState(() =>
    zoom<SVGSVGElement, unknown>()
      .scaleExtent([0.02, 3])
      .on("zoom", (event: D3ZoomEvent<SVGSVGElement, unknown>) => setTransform(event.transform)),
  );
  const { usual, most } = useMemo(() => levelsFor(tree, rootId), [tree, rootId]);
  const [wanted, setWanted] = useState<number>();
  const levels = Math.min(wanted ?? usual, most);
  const layout = useMemo(() => layOut(tree, rootId, levels), [tree, rootId, levels]);
  const canvas = () => select(present(svg.current));

  /** Shows all of the map or, where that would be smaller than `least`, the part around its root. */
  function fit(least: number): void {
    const { width, height } = present(svg.current).getBoundingClientRect();
    const { box } = layout;
    const scale = Math.max(Math.min(width / box.width, height / box.height, 1.25), least);
    const left = Math.max((width - box.width * scale) / 2, 0) - box.x * scale;
    const top = height / 2 - (box.height * scale <= height + 1 ? (box.y + box.height / 2) * scale : 0);
    zoomer.transform(canvas(), zoomIdentity.translate(left, top).scale(scale));
  }

  const start = useEffectEvent(() => {
    canvas().call(zoomer);
    fit(LEGIBLE);
  });
  useEffect(() => start(), [levels]);

  const scale = (factor: number) => (): void => zoomer.scaleBy(canvas(), factor);
  const pan = (x: number, y: number) => (): void => {
    const { k } = zoomTransform(present(svg.current));
    zoomer.translateBy(canvas(), (80 * x) / k, (80 * y) / k);
  };

  function choose({ target }: MouseEvent): void {
    const id = (target as Element).closest("[data-tag]")?.getAttribute("data-tag");
    if (id) goToTag(id);
  }

  return (
    <>
      <div className="flex min-h-10 shrink-0 flex-wrap items-center gap-1 border-b pr-3 pl-4">
        <select
          aria-label="Levels"
          value={levels}
          onChange={(event) => setWanted(Number(event.target.value))}
          className="-ml-1 h-8 cursor-pointer rounded-md bg-page px-1 text-muted hover:bg-hover"
        >
          {Array.from({ length: most }, (_, index) => (
            <option key={index} value={index + 1}>
              {counted(index + 1, "level")}
            </option>
          ))}
        </select>
        <p className="grow truncate px-2 text-xs text-muted @max-xl:invisible @max-xl:w-0">
          Dashed lines mean “also under”.
        </p>
        <IconButton icon={ZoomOut} label="Zoom out" onClick={scale(1 / 1.4)} />
        <IconButton icon={ZoomIn} label="Zoom in" onClick={scale(1.4)} />
        <IconButton icon={Scan} label="Fit the whole map" onClick={() => fit(0)} />
        <Button
          tone="quiet"
          icon={Download}
          onClick={() => saveAsSvg(present(svg.current?.firstElementChild?.firstElementChild), layout)}
        >
          Save as SVG
        </Button>
      </div>
      <svg
        ref={svg}
        role="img"
        aria-label={`A map of ${counted(layout.nodes.length, "tag")}. The arrow keys pan it.`}
        tabIndex={0}
        onClick={choose}
        onKeyDown={(event) =>
          dispatchKey(event, {
            Left: pan(1, 0),
            Right: pan(-1, 0),
            Up: pan(0, 1),
            Down: pan(0, -1),
            "+": scale(1.4),
            "-": scale(1 / 1.4),
          })
        }
        className="min-h-0 w-full grow cursor-grab touch-none bg-side -outline-offset-2 select-none"
      >
        <g transform={transform.toString()}>
          <Drawing layout={layout} />
        </g>
      </svg>
    </>
  );
}
