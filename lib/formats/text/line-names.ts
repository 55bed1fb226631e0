import { printPath } from "@/lib/model/tags/path-text";

/**
 * What `paths` or `keywords` would take for syntax at the start of a line, and what would make the
 * file look like another format. Both quote all of it, because a flat list could be read as either.
 */
const LINE_SYNTAX =
  /^(?:[#<[{@%]|(?:[-*+•◦▪‣–]|\d+ -|\d+[.)])(?: |$)|gid:\/\/|(?:prefix|base) .*<|---|```)|\||https?:\/\/|^www\.|:(?:$| [#[{&])/i;

/** A name as it stands first on a line. */
export const printLeadingName = (name: string): string => printPath([name], LINE_SYNTAX);
