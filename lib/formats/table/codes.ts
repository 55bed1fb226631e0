import { groupBy, present } from "@/lib/model/collections";
import { LIMITS } from "@/lib/model/limits";

// Finds each row's parent from codes that nest: `11` > `111`, `1.2` > `1.2.10`, `31-33` > `321`, `A` > `01`, `500` > `510`.

/** `31-33`, `A00-A09` or `QA1-939`. */
function rangeOf(code: string): { letters: string; from: string; to: string } | undefined {
  const [, letters = "", from, repeated, to] =
    /^([A-Z]*)(\d+(?:\.\d+)?)\s?[-–]\s?([A-Z]*)(\d+(?:\.\d+)?)$/.exec(code) ?? [];
  if (!from || !to) return undefined;
  if (repeated && repeated !== letters) return { letters: "", from: letters + from, to: repeated + to };
  // `11-1000` is one code.
  return Number(from) < Number(to) && (letters || to.length <= from.length + 1)
    ? { letters, from, to }
    : undefined;
}

function isWithin(code: string, range: string): boolean {
  const { letters, from, to } = present(rangeOf(range));
  const inner = rangeOf(code);
  const ends = inner ? [inner.letters + inner.from, inner.letters + inner.to] : [code];
  return ends.every((end) => {
    if (!end.startsWith(letters)) return false;
    const rest = end.slice(letters.length);
    // Ends of one length bound a code's start. Otherwise they bound its number.
    if (from.length === to.length)
      return from <= rest.slice(0, from.length) && rest.slice(0, to.length) <= to;
    return Number(from) <= parseFloat(rest) && Math.floor(parseFloat(rest)) <= Number(to);
  });
}

/** Row numbers are no codes, though `10` starts with `1`. */
export function isCounting(codes: readonly string[]): boolean {
  const steps = codes.filter(
    (code, at) => /^[1-9]\d*$/.test(code) && Number(code) === Number(codes[at - 1]) + 1,
  );
  return steps.length >= 0.8 * (codes.length - 1);
}

/** Without check digits and what pads codes to one length, as in `03110000-5`, `11-1000` and `00Axx`. */
function stemsOf(codes: readonly string[]): string[] {
  // A spreadsheet can write every code as a number with a point.
  const point = codes.every((code) => /^\d+\.0$/.test(code)) ? /\.0$/ : /$^/;
  const bare = codes.map((code) =>
    code
      .normalize("NFKC")
      .replace(point, "")
      .replace(/(?<=^\d{8})-\d$/, "")
      .replace(/(?<=\d\w?)[-.]?x+$|\.$/i, ""),
  );
  const lengths = groupBy(bare, ({ length }) => length);
  const isPadded =
    Math.max(...[...lengths.values()].map(({ length }) => length)) > 0.9 * bare.length &&
    bare.some((code) => /\d-?00$/.test(code));
  return isPadded ? bare.map((code) => code.replace(/(?<=.)[-.0]+$/, "")) : bare;
}

/** The index of each code's parent, or undefined for a root. */
export function parentsByCode(codes: readonly string[]): (number | undefined)[] {
  // `II` starts with `I`, too.
  if (isCounting(codes) || codes.every((code) => /^[IVXL]+$/.test(code))) return codes.map(() => undefined);
  const hasRanges =
    codes.filter(rangeOf).length < codes.length * 0.9 || codes.some((code) => /^[A-Z]/.test(code));
  const isRange = (code: string): boolean => hasRanges && rangeOf(code) !== undefined;
  const stems = stemsOf(codes);
  const byStem = new Map(stems.map((stem, at) => [stem, at] as const).reverse());
  const dotted = new Set(stems.flatMap((stem) => /^(.+)\.[^.]+$/.exec(stem)?.[1] ?? []));
  const parents: (number | undefined)[] = [];

  for (const [at, stem] of stems.entries()) {
    /** The row before and those above it, the nearest first. */
    const open: number[] = [];
    for (
      let row = at > 0 ? at - 1 : undefined;
      row !== undefined && open.length < LIMITS.levels;
      row = parents[row]
    )
      open.push(row);

    let parent: number | undefined;
    for (let end = Math.min(stem.length - 1, 80); end > 0 && parent === undefined; end--) {
      const found = byStem.get(stem.slice(0, end));
      // `1.10` is under `1.1` only where it follows it, as `01.11` follows `01.1`. After `1.9` it is not.
      const splitsNumber = /\.\d+$/.test(stem.slice(0, end)) && /\d/.test(stem.charAt(end));
      // Where `1` has `1.1` under it, `10` is its sibling.
      if (dotted.has(stem.slice(0, end)) && /\d/.test(stem.charAt(end))) continue;
      // `BookChapter` is a word, and no narrower code of `Book`.
      if (/^\p{Lu}\p{Ll}{3}/u.test(stem.slice(end))) continue;
      const isOtherRange = isRange(present(codes[at])) && /^[-–]/.test(stem.slice(end));
      if (found !== undefined && !isOtherRange && (!splitsNumber || open.includes(found))) parent = found;
    }
    const range = open.find(
      (row) =>
        isRange(present(codes[row])) &&
        codes[row] !== codes[at] &&
        isWithin(present(codes[at]), present(codes[row])),
    );
    if (range !== undefined && (parent === undefined || parent < range)) parent = range;
    // Sections have letters, and the divisions that follow them numbers.
    const top = open.at(-1);
    if (
      parent === undefined &&
      top !== undefined &&
      /^\d/.test(stem) &&
      /^[A-Z]{1,5}$/.test(present(codes[top]))
    )
      parent = top;
    parents.push(stem ? parent : undefined);
  }
  return parents;
}
