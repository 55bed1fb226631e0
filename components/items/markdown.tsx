import type { ReactNode } from "react";
import ReactMarkdown, { type Components } from "react-markdown";
import remarkGfm from "remark-gfm";
import { isLinkable } from "@/lib/model/items/address";

const linkTo = (url: unknown, children: ReactNode): ReactNode =>
  typeof url === "string" && isLinkable(url) ? (
    <a href={url} target="_blank" rel="noopener noreferrer" className="link">
      {children}
    </a>
  ) : (
    children
  );

/** A note's headings are not the page's. */
const Heading = ({ children }: { children?: ReactNode }): ReactNode => (
  <p className="font-semibold text-ink">{children}</p>
);

const COMPONENTS: Components = {
  a: ({ href, children }) => linkTo(href, children),
  // An image would tell its server what the user is reading.
  img: ({ src, alt }) => linkTo(src, alt || "image"),
  input: ({ checked }) => (
    <input type="checkbox" checked={checked} disabled readOnly aria-label={checked ? "Done" : "To do"} />
  ),
  ...Object.fromEntries(["h1", "h2", "h3", "h4", "h5", "h6"].map((name) => [name, Heading])),
};

const PLUGINS = [remarkGfm];

/** Raw HTML is shown as the text that it is. */
export function Markdown({ text }: { text: string }): ReactNode {
  return (
    <ReactMarkdown remarkPlugins={PLUGINS} components={COMPONENTS}>
      {text}
    </ReactMarkdown>
  );
}
