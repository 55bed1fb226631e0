import { isUtf8 } from "node:buffer";
import { detect } from "chardet";
import { Parser } from "htmlparser2";
import iconv from "iconv-lite";
import { parseUrl } from "@/lib/model/items/address";
import { tidy } from "@/lib/model/names";
import type { Download } from "./download";

export interface Head {
  title: string | null;
  description: string | null;
  /** The likeliest to suit a row first. */
  icons: URL[];
}

/** In the order that browsers go by: a byte-order mark, the header, the page's own word, and a guess. */
function textOf(body: Buffer, contentType: string): string {
  const start = body.toString("latin1", 0, 4096);
  const marked = start.startsWith("\xef\xbb\xbf")
    ? "utf-8"
    : /^(\xff\xfe|\xfe\xff)/.test(start)
      ? "utf-16"
      : undefined;
  const declared = [contentType, /<meta[^>]{0,200}charset[^>]{0,200}/i.exec(start)?.[0]].map(
    (text) => /charset\s*=\s*["']?([\w-]+)/i.exec(text ?? "")?.[1],
  );
  // The cut at the limit can fall inside a character.
  const guess = (): string =>
    [0, 1, 2, 3].some((cut) => isUtf8(body.subarray(0, body.length - cut)))
      ? "utf-8"
      : (detect(body.subarray(0, 65_536)) ?? "");
  const isKnown = (name: string | undefined): boolean => !!name && iconv.encodingExists(name);
  const encoding = [marked, ...declared].find(isKnown) ?? [guess()].find(isKnown) ?? "latin1";
  return iconv.decode(body, /^(iso-?8859-1|latin1|(us-)?ascii)$/i.test(encoding) ? "windows-1252" : encoding);
}

const cleaned = (text: string | undefined, most: number): string | null =>
  tidy((text ?? "").replace(/\p{Cc}/gu, " "))
    .slice(0, most)
    .toWellFormed() || null;

/** Reads only the head's elements, wherever they stand, so it keeps no stack that a page could make deep. */
class HeadParser extends Parser {
  protected override isVoidElement(name: string): boolean {
    return name !== "title" && name !== "svg";
  }
}

export function readHead({ body, type, url }: Download): Head {
  const meta = new Map<string, string>();
  const icons: { href: string; rank: number }[] = [];
  let [title, base, inTitle, inSvg, seen] = ["", "", false, 0, 0];
  const parser = new HeadParser({
    onopentag(name, { rel = "", href, property, name: key = property, content, sizes = "" }) {
      if (++seen > 5000) parser.pause();
      if (name === "svg") inSvg++;
      inTitle = name === "title" && !title && inSvg === 0;
      if (name === "base") base ||= href ?? "";
      if (name === "meta" && key && content?.trim() && !meta.has(key.toLowerCase()))
        meta.set(key.toLowerCase(), content);
      if (name === "link" && href && /(^|\s)(apple-touch-)?icon(\s|$)/i.test(rel))
        icons.push({ href, rank: /apple/i.test(rel) ? 2 : parseInt(sizes) > 96 ? 1 : 0 });
    },
    ontext: (text) => void (inTitle && (title += text)),
    onclosetag(name) {
      inTitle = false;
      if (name === "svg") inSvg--;
    },
  });
  parser.end(textOf(body, type));

  const from = parseUrl(base, url) ?? url;
  const given = icons.sort((a, b) => a.rank - b.rank).flatMap(({ href }) => parseUrl(href, from) ?? []);
  return {
    title: cleaned(title, 500) ?? cleaned(meta.get("og:title"), 500),
    description: cleaned(meta.get("description") ?? meta.get("og:description"), 1000),
    icons: [...given.slice(0, 1), new URL("/favicon.ico", url)],
  };
}
