import { Check, CloudOff, LoaderCircle, LogIn } from "lucide-react";
import type { ReactNode } from "react";
import { useIsComplete, useLink, useStore } from "@/components/sync/provider";
import { formatNumber } from "@/lib/model/words";

export function SaveStatus(): ReactNode {
  const connection = useLink((sync) => sync.connection);
  const complete = useIsComplete();
  const waiting = useStore(({ pending }) => pending.length);
  const kept = waiting > 0 ? ` · ${formatNumber(waiting)} waiting` : "";
  return (
    <div
      role="status"
      data-testid={complete ? "save-status" : undefined}
      className="flex shrink-0 items-center gap-1.5 px-1.5 text-xs whitespace-nowrap text-muted"
    >
      {(connection === "signed-out" || connection === "other-account") && (
        // A whole new page: the session that this one was rendered for is over.
        <a
          href={`/sign-in?next=${encodeURIComponent(location.pathname)}`}
          className="flex items-center gap-1.5 text-danger underline pointer-coarse:min-h-11"
        >
          <LogIn />
          <span>
            Sign in again<span className="max-sm:sr-only">{kept}</span>
          </span>
        </a>
      )}
      {connection === "offline" && (
        <span
          title="Your changes are kept in this browser, and sent when the server is back."
          className="flex items-center gap-1.5 text-danger"
        >
          <CloudOff />
          Offline{kept}
        </span>
      )}
      {connection === "online" && (
        <>
          {waiting > 0 || !complete ? (
            <LoaderCircle className="size-3.5! motion-safe:animate-spin" />
          ) : (
            <Check className="size-3.5!" />
          )}
          <span className="w-11 max-lg:sr-only">
            {!complete ? "Loading" : waiting > 0 ? "Saving…" : "Saved"}
          </span>
        </>
      )}
    </div>
  );
}
