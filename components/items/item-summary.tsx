import clsx from "clsx";
import { Globe, StickyNote } from "lucide-react";
import { memo, useState, type ReactNode } from "react";
import { useAccount } from "@/components/layout/account";
import { Day } from "@/components/ui/day";
import { Badge } from "@/components/ui/notices";
import { withParams } from "@/lib/client/http";
import type { ShownCard } from "@/lib/client/pending-items";
import { hostOf, isLinkable } from "@/lib/model/items/address";
import { BodyText } from "./body-text";
import { useWholeCard } from "./item-queries";
import { MarkedText, matchesIn } from "./marked-text";

const isLong = ({ body }: ShownCard): boolean => body.length > 280 || body.split("\n", 6).length > 5;

function SiteIcon({ card: { url, icon } }: { card: ShownCard }): ReactNode {
  const [failed, setFailed] = useState(false);
  const { id: user } = useAccount();
  const host = hostOf(url);
  const Glyph = url ? Globe : StickyNote;
  if (!icon || !host || failed) return <Glyph className="mt-1 text-muted opacity-60" />;
  return (
    <img
      alt=""
      src={withParams(`/api/page/icons/${encodeURIComponent(host)}`, { user })}
      loading="lazy"
      onError={() => setFailed(true)}
      className="mt-1 size-4 shrink-0 rounded-xs object-contain"
    />
  );
}

function Body({ card, wanted }: { card: ShownCard; wanted: readonly string[] }): ReactNode {
  const [expanded, setExpanded] = useState(false);
  const whole = useWholeCard(card, expanded).card ?? card;
  const [match] = expanded ? [] : matchesIn(card.body, wanted);
  const from =
    match && match.start > 80
      ? Math.max(card.body.lastIndexOf(" ", match.start - 40) + 1, match.start - 80)
      : 0;
  return (
    <>
      <div
        className={clsx(
          "mt-0.5 text-muted",
          isLong(card) && !expanded && !match && "max-h-20 overflow-hidden mask-b-from-50%",
        )}
      >
        {match ? (
          <p className="line-clamp-2 wrap-anywhere">
            <MarkedText text={(from > 0 ? "…" : "") + card.body.slice(from, from + 400)} wanted={wanted} />
          </p>
        ) : (
          <BodyText text={whole.body} />
        )}
      </div>
      {isLong(card) && (
        <button
          type="button"
          aria-expanded={expanded}
          onClick={() => setExpanded(!expanded)}
          className="h-6 text-xs text-accent hover:underline"
        >
          {expanded ? "Show less" : "Show all"}
        </button>
      )}
    </>
  );
}

export const ItemLink = ({ url, children }: { url: string | null; children: ReactNode }): ReactNode =>
  url && isLinkable(url) ? (
    <a href={url} target="_blank" rel="noopener noreferrer" className="hover:text-accent hover:underline">
      {children}
    </a>
  ) : (
    children
  );

interface SummaryProps {
  card: ShownCard;
  /** The words that are being searched for. */
  wanted: readonly string[];
  compact: boolean;
}

export const ItemSummary = memo(function ItemSummary({ card, wanted, compact }: SummaryProps): ReactNode {
  const { url, kind, ref } = card;
  const title = <MarkedText text={card.title} wanted={wanted} />;
  return (
    <div className="flex min-w-0 gap-2 [grid-area:summary] max-sm:pr-3">
      <SiteIcon card={card} />
      <div className="min-w-0 grow">
        <div className={clsx("flex items-baseline gap-x-2", compact ? "overflow-hidden" : "flex-wrap")}>
          <h2
            className={clsx(
              "text-[0.9rem] leading-6 wrap-anywhere",
              compact ? "line-clamp-1 max-w-full shrink-0" : "line-clamp-2",
              card.unread ? "font-semibold" : "font-medium",
              card.archived && "text-muted",
            )}
          >
            <ItemLink url={url}>{title}</ItemLink>
          </h2>
          {kind !== "bookmark" && kind !== "note" && <Badge>{kind}</Badge>}
          {card.dead && (
            <span className="shrink-0 rounded bg-danger-tint px-1.5 text-xs text-danger">dead link</span>
          )}
          <span className="max-w-full truncate text-xs text-muted">
            <MarkedText
              text={[hostOf(url) ?? url, ref].map((fact) => (fact ? `${fact} · ` : "")).join("")}
              wanted={wanted}
            />
            <Day at={card.createdAt} />
          </span>
        </div>
        {card.body && !compact && <Body card={card} wanted={wanted} />}
      </div>
    </div>
  );
});
