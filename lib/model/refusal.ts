import type { TablePreview } from "./files/columns";

export const REFUSAL_STATUS = {
  unauthorized: 401,
  forbidden: 403,
  not_found: 404,
  name_taken: 409,
  cycle: 409,
  ambiguous: 409,
  has_children: 409,
  stale: 409,
  too_large: 413,
  invalid: 422,
  rate_limited: 429,
  fault: 500,
  busy: 503,
} as const;

export type RefusalCode = keyof typeof REFUSAL_STATUS;

/** What a caller needs to offer a way forward. */
export interface RefusalHints {
  /** With `name_taken`: merging `id` into `into` would settle the clash. */
  merge?: { id: string; into: string };
  /** The tags that matched an `ambiguous` text, or that lack a required description. */
  paths?: string[][];
  /** With `unauthorized`: the browser is signed in, but not as the user whose page this is. */
  otherAccount?: true;
  /** The query with a near spelling of the tag or list that does not exist. */
  didYouMean?: string;
  /** How the table that was refused was read. */
  table?: TablePreview;
  /** The characters of a query that are at fault. */
  span?: { start: number; end: number };
}

export interface Problem extends RefusalHints {
  code: RefusalCode;
  detail: string;
}

/** A request that cannot be met, for a reason the caller can act on. Any other error is a fault. */
export class Refusal extends Error {
  constructor(
    readonly code: RefusalCode,
    detail: string,
    readonly hints: RefusalHints = {},
  ) {
    super(detail);
  }

  static from({ code, detail, ...hints }: Problem): Refusal {
    return new Refusal(code, detail, hints);
  }

  get problem(): Problem {
    return { code: this.code, detail: this.message, ...this.hints };
  }
}

/** An outcome in a form that can cross from server to page, or between threads. */
export type Result<T> = { value: T } | { problem: Problem };

export function unwrap<T>(result: Result<T>): T {
  if ("problem" in result) throw Refusal.from(result.problem);
  return result.value;
}

/** Returns a refusal as a value, and lets faults through. */
export async function attempt<T>(work: () => T | Promise<T>): Promise<T | Refusal> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}
