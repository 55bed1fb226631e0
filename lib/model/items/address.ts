import { LIMITS } from "@/lib/model/limits";

// What is stored stays as it was given. These are only for comparing.

/** Any address is kept, but only these are shown as links. */
export const isLinkable = (url: string): boolean => /^(https?:\/\/|mailto:)/i.test(url);

/** Not by `URL.canParse`: once Node 20 or 22 has optimised it, it refuses a host such as `bücher.example`. */
export function parseUrl(text: string, base?: URL): URL | undefined {
  try {
    return new URL(text, base);
  } catch {
    return undefined;
  }
}

export const webUrl = (text: string | null): URL | undefined =>
  text && /^https?:\/\//i.test(text) ? parseUrl(text) : undefined;

export const hostOf = (url: string | null): string | undefined =>
  webUrl(url)?.hostname.replace(/^www\.|\.$/g, "");

/** The same for all spellings of one address: the case of its host, a default port, and what is percent-encoded. */
export const canonicalAddress = (text: string): string =>
  (parseUrl(text)?.href ?? text).replace(/%[\da-f]{2}/gi, (escape) => {
    const character = String.fromCharCode(parseInt(escape.slice(1), 16));
    return /[\w.~-]/.test(character) ? character : escape.toUpperCase();
  });

const TRACKING =
  /^(utm_\w+|[a-z]{1,4}clid|[gw]braid|mc_[ce]id|igshid|_hs(enc|mi)|mkt_tok|_ga|_gl|ref_src)(=|$)/i;

/** The same for addresses that very likely lead to one page. */
export function nearAddress(text: string): string {
  const canonical = canonicalAddress(text);
  const url = webUrl(canonical);
  if (!url) return canonical;
  const query = url.search
    .slice(1)
    .split("&")
    .filter((part) => part && !TRACKING.test(part));
  return `${hostOf(canonical)}:${url.port}${url.pathname.replace(/\/+$/, "")}?${query.join("&")}${url.hash}`;
}

/** As a person reads it. Escapes that are not UTF-8 stay. */
export const decodedAddress = (url: string): string =>
  url.replace(/(%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes).replace(/\p{Cc}/gu, " ");
    } catch {
      return escapes;
    }
  });

/** `example.org/page` is meant as a web address. */
export const completeUrl = (text: string): string =>
  /^[\w-]+(\.[\w-]+)+(:\d+)?([/?#]|$)/.test(text) ? `https://${text}` : text;

/** The title of a link that has been given none. */
export const titleFromAddress = (url: string): string =>
  url
    .replace(/^https?:\/\//, "")
    .slice(0, 200)
    .toWellFormed();

export const isUntitled = ({ title, url }: { title: string; url: string | null }): boolean =>
  url !== null &&
  (title === url || title === titleFromAddress(url) || title === `${url.slice(0, LIMITS.title - 1)}…`);

/** A line that someone has pasted or shared: its web address, if it holds one, and the words around that. */
export function readLine(line: string): { title: string; url: string } {
  const [, label, target] = /^[\s*-]*\[(.*)\]\((https?:\/\/\S+)\)\s*$/i.exec(line) ?? [];
  if (target) return { title: label?.trim() ?? "", url: target };
  const text = line.trim();
  // With no scheme, `Node.js` and `notes.txt` must stay words.
  const [found] =
    /\bhttps?:\/\/[^\s<>"]+|^(www\.\S+\.\S+|[\w-]+(\.[a-z\d-]+)*\.[a-z]{2,}\/\S*)$/i.exec(text) ?? [];
  if (!found) return { title: text, url: "" };
  const url =
    found === text ? found : found.replace(found.includes("(") ? /[.,;:!?]+$/ : /[.,;:!?)\]]+$/, "");
  const title = text
    .replace(found, " ")
    .replace(/^[\s<>()|:*–—-]+|[\s<>(|:–—-]+$/g, "")
    .replace(/\s+/g, " ");
  return { title, url: completeUrl(url) };
}
