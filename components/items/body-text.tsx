import { lazy, memo, type ReactNode, Suspense } from "react";

const Plain = ({ text }: { text: string }): ReactNode => <p className="whitespace-pre-wrap">{text}</p>;

// Loaded when first needed. Offline it may not come, and plain text does then.
const Markdown = lazy(() => import("./markdown").catch(() => ({ default: Plain })));

/** Parsing more than this would freeze the page. */
const MOST_MARKDOWN = 100_000;

export const BodyText = memo(function BodyText({ text }: { text: string }): ReactNode {
  return (
    <div className="prose">
      <Suspense fallback={<Plain text={text} />}>
        {text.length > MOST_MARKDOWN ? <Plain text={text} /> : <Markdown text={text} />}
      </Suspense>
    </div>
  );
});
