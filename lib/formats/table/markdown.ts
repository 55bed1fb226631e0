import Turndown from "turndown";

const turndown = new Turndown({
  headingStyle: "atx",
  bulletListMarker: "-",
  codeBlockStyle: "fenced",
}).remove(["script", "style"]);

/** A text that mentions a tag or two is still text. */
const HTML =
  /^<(p|div|span|h[1-6]|[uo]l|blockquote|article|section|html|table)\b[^<>]*>|<\/(p|a|b|i|em|strong|li)>|<br\s*\/?>/i;

/** The parser recurses, and is slow on elements that never close. */
const MOST_ELEMENTS = 5000;

export function asMarkdown(text: string): string {
  if (!HTML.test(text) || text.includes("`") || text.split("<").length > 2 * MOST_ELEMENTS) return text;
  try {
    return turndown.turndown(text) || text;
  } catch {
    return text;
  }
}
