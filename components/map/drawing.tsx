import { memo, type ReactNode } from "react";
import { fitted, NODE_HEIGHT, type MapEdge, type MapLayout } from "./layout";

// The page's colours where there are any, and the light ones in a saved file.
const INK = "var(--color-ink, #1c1d24)";
const MUTED = "var(--color-muted, #5e606e)";
const EDGE = "var(--color-edge, #cfd0d9)";
const ACCENT = "var(--color-accent, #4b4fd0)";
const FILL = "var(--color-raised, #ffffff)";

function curve({ from, to }: MapEdge, nodeWidth: number): string {
  const start = from.x + nodeWidth;
  const bend = Math.max((to.x - start) / 2, 30);
  return `M${start},${from.y}C${start + bend},${from.y} ${to.x - bend},${to.y} ${to.x},${to.y}`;
}

export const Drawing = memo(function Drawing({
  layout: { nodes, edges, nodeWidth },
}: {
  layout: MapLayout;
}): ReactNode {
  return (
    <g fontFamily="system-ui, Inter, sans-serif" fontSize={12}>
      {edges.map((edge) => (
        <path
          key={`${edge.from.id} ${edge.to.id}`}
          d={curve(edge, nodeWidth)}
          fill="none"
          strokeWidth={1.25}
          strokeDasharray={edge.isLink ? "4 3" : undefined}
          style={{ stroke: edge.isLink ? ACCENT : EDGE }}
        />
      ))}
      {nodes.map(({ id, name, x, y, hidden, outside }, index) => (
        <g key={id} data-tag={id} transform={`translate(${x},${y})`} cursor="pointer">
          <title>{name}</title>
          <rect
            y={-NODE_HEIGHT / 2}
            width={nodeWidth}
            height={NODE_HEIGHT}
            rx={6}
            strokeDasharray={outside ? "2 2" : undefined}
            style={{ fill: FILL, stroke: index === 0 ? ACCENT : EDGE }}
          />
          <text
            x={8}
            y={4}
            fontWeight={index === 0 ? 600 : undefined}
            fontStyle={outside ? "italic" : undefined}
            style={{ fill: outside ? MUTED : INK }}
          >
            {fitted(name)}
          </text>
          {hidden > 0 && (
            <text x={nodeWidth + 5} y={4} fontSize={11} style={{ fill: MUTED }}>
              +{hidden}
            </text>
          )}
        </g>
      ))}
    </g>
  );
});
