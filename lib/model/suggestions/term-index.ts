import { addTo, highest, increase, sum } from "@/lib/model/collections";

export interface Indexed {
  id: string;
  terms: readonly string[];
}

/** Finds entries by their terms, and the ones most like some terms by TF-IDF. */
export class TermIndex<Entry extends Indexed> {
  /** The oldest first. */
  readonly entries = new Map<string, Entry>();
  private readonly byTerm = new Map<string, Entry[]>();

  constructor(private readonly keysOf: (entry: Entry) => readonly string[] = ({ terms }) => terms) {}

  put(entry: Entry): void {
    this.remove(entry.id);
    this.entries.set(entry.id, entry);
    for (const term of this.keysOf(entry)) addTo(this.byTerm, term, entry);
  }

  remove(id: string): void {
    const entry = this.entries.get(id);
    if (!entry) return;
    this.entries.delete(id);
    for (const term of this.keysOf(entry)) {
      const holders = this.byTerm.get(term) ?? [];
      if (holders.length === 1) this.byTerm.delete(term);
      else holders.splice(holders.lastIndexOf(entry), 1);
    }
  }

  count(term: string): number {
    return this.byTerm.get(term)?.length ?? 0;
  }

  /** Only the newest, so that a look-up costs the same in any collection. */
  holding(term: string, most: number): Entry[] {
    return this.byTerm.get(term)?.slice(-most) ?? [];
  }

  /** The rarer, the more a term says. */
  weight(term: string): number {
    return Math.log(1 + (this.entries.size + 1) / (this.count(term) + 1));
  }

  /** From 0 to 1, which is for a term that no entry has. */
  rarity(term: string): number {
    return this.weight(term) / Math.log(this.entries.size + 2);
  }

  /** The share of these terms' weight that the others have too. */
  coverage(terms: readonly string[], isCovered: (term: string) => boolean): number {
    const weightOf = (some: readonly string[]): number => sum(some.map((term) => this.weight(term)));
    return weightOf(terms.filter(isCovered)) / (weightOf(terms) || 1);
  }

  /** With their cosines, the most alike first. */
  nearest(terms: readonly string[], most: number, except?: string): [Entry, number][] {
    const shared = new Map<Entry, number>();
    for (const term of terms) {
      const square = this.weight(term) ** 2;
      for (const entry of this.holding(term, 20 * most))
        if (entry.id !== except) increase(shared, entry, square);
    }
    // Lengths are dear to work out, so the number of terms stands in for them until few entries are left.
    const rough = new Map<Entry, number>();
    for (const [entry, product] of shared) rough.set(entry, product / Math.sqrt(entry.terms.length + 1));
    const own = this.length(terms);
    const exact = highest(rough, 2 * most).map(
      ([entry]) => [entry, Math.min((shared.get(entry) ?? 0) / own / this.length(entry.terms), 1)] as const,
    );
    return highest(new Map(exact), most);
  }

  private length(terms: readonly string[]): number {
    return Math.sqrt(sum(terms.map((term) => this.weight(term) ** 2))) || 1;
  }
}
