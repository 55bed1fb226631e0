import { Parser } from "htmlparser2";
import { lineCounter } from "@/lib/formats/lines";
import { invalidAt, tooLargeAt } from "@/lib/formats/messages";

// Netscape's format leaves most elements open, and browsers disagree on where that puts them in a
// document tree. Only the order of the tags and the nesting of the lists can be relied on.

const MAX_OPEN_ELEMENTS = 200;
const STARTS_LINE = ["br", "p", "div", "li"];

/** A folder's heading or a link, with the description that follows it. */
export interface BookmarkEntry {
  /** A section is a heading with no list of its own, as Pocket and Instapaper write. */
  type: "folder" | "section" | "link";
  attributes: Partial<Record<string, string>>;
  title: string;
  description: string;
  line: number;
}

export interface BookmarkHandler {
  onEntry: (entry: BookmarkEntry) => void;
  onListStart: () => void;
  onListEnd: () => void;
}

/** Keeps only these elements open, or each unclosed `<p>` would make the rest of the file slower. */
class ListParser extends Parser {
  protected override isVoidElement(name: string): boolean {
    return !["dl", "h1", "h3", "a"].includes(name);
  }
}

export function parseBookmarks(source: string, { onEntry, onListStart, onListEnd }: BookmarkHandler): void {
  const lineAt = lineCounter(source);
  let entry: BookmarkEntry | undefined;
  let field: "title" | "description" | undefined;
  let openElements = 0;
  let openLists = 0;

  function finishEntry(): void {
    if (entry) onEntry(entry);
    entry = field = undefined;
  }

  function append(text: string): void {
    if (entry && field) entry[field] += text;
  }

  function open(name: string, attributes: BookmarkEntry["attributes"]): void {
    const line = lineAt(parser.startIndex);
    if (++openElements > MAX_OPEN_ELEMENTS) throw tooLargeAt(line, "The bookmarks are nested too deep.");
    if (name === "h3" || name === "h1" || (name === "a" && field !== "description")) {
      finishEntry();
      entry = {
        type: name === "h3" ? "folder" : name === "h1" ? "section" : "link",
        attributes,
        title: "",
        description: "",
        line,
      };
      field = "title";
    } else if (name === "dl") {
      finishEntry();
      openLists++;
      onListStart();
    } else if (name === "dt") finishEntry();
    else if (name === "dd") field = "description";
    else if (STARTS_LINE.includes(name)) append("\n");
  }

  function close(name: string): void {
    openElements--;
    if (name === "dl") {
      finishEntry();
      openLists--;
      onListEnd();
    } else if (field === "title" && ["a", "h1", "h3"].includes(name)) field = undefined;
  }

  const parser = new ListParser({ onopentag: open, onclosetag: close, ontext: append });
  parser.write(source);
  if (openLists > 0) {
    throw invalidAt(
      lineAt(source.trimEnd().length),
      "The file is cut off: a list of bookmarks never closes.",
    );
  }
  parser.end();
  finishEntry();
}
