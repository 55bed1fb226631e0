import { present } from "@/lib/model/collections";
import type { Role } from "@/lib/model/files/columns";
import { BY_WORDS_RANK, type Meaning, meaningOf, tiersOf } from "./headings";
import type { Row } from "./sheet";
import { type Profile, profileOf } from "./values";

export interface Candidate extends Profile {
  index: number;
  heading: string;
  meaning: Meaning | undefined;
  role?: Role;
}

export class Columns {
  readonly all: Candidate[];
  readonly tiers: Candidate[];

  constructor(headings: readonly string[], sample: readonly Row[]) {
    this.all = headings.map((heading, index) => ({
      index,
      heading,
      meaning: meaningOf(heading),
      ...profileOf(sample, index),
    }));
    this.tiers = tiersOf(headings).map((index) => present(this.all[index]));
    for (const tier of this.tiers) tier.meaning = undefined;
  }

  /** The free columns whose heading means one of these, the likeliest first. */
  meaning(...roles: Role[]): Candidate[] {
    const order = ({ meaning }: Candidate): number => {
      const { role, rank } = present(meaning);
      return (rank >= BY_WORDS_RANK ? 10_000 : 0) + 100 * roles.indexOf(role) + rank;
    };
    return this.all
      .filter(({ role, meaning }) => !role && meaning && roles.includes(meaning.role))
      .sort((a, b) => order(a) - order(b));
  }

  get unknown(): Candidate[] {
    return this.all.filter((column) => !column.role && !isCertain(column) && !this.tiers.includes(column));
  }

  with(role: Role): Candidate | undefined {
    return this.all.find((column) => column.role === role);
  }

  give(role: Role, ...columns: (Candidate | undefined)[]): void {
    for (const column of columns) if (column) column.role = role;
  }
}

export const isCertain = ({ meaning }: Candidate): boolean =>
  meaning !== undefined && meaning.rank < BY_WORDS_RANK;

/** A known heading is taken at its word. One that only has a telling word needs values that fit. */
export const fitting = (columns: Candidate[], fits: (column: Candidate) => boolean): Candidate[] =>
  columns.filter((column) => isCertain(column) || fits(column));
