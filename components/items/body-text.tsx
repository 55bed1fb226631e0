import { memo, type ReactNode } from "react";
import { onDemand } from "@/components/ui/on-demand";

const Plain = ({ text }: { text: string }): ReactNode => <p className="whitespace-pre-wrap">{text}</p>;

const Markdown = onDemand(async () => (await import("./markdown")).Markdown, {
  Waiting: Plain,
  Missing: Plain,
});

/** Parsing more than this would freeze the page. */
const MOST_MARKDOWN = 100_000;

export const BodyText = memo(function BodyText({ text }: { text: string }): ReactNode {
  return (
    <div className="prose">
      {text.length > MOST_MARKDOWN ? <Plain text={text} /> : <Markdown text={text} />}
    </div>
  );
});
