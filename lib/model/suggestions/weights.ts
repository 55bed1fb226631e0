import { sum } from "@/lib/model/collections";
import { paced } from "@/lib/model/paced";

// Logistic regression: each sign of a good suggestion has a weight, and their sum gives its probability.

export type Signs<Name extends string> = Record<Name, number>;

export interface Example<Name extends string> {
  signs: Signs<Name>;
  wasRight: boolean;
}

const squash = (value: number): number => 1 / (1 + Math.exp(-value));

export function probability<Name extends string>(weights: Signs<Name>, signs: Signs<Name>): number {
  let total = 0;
  for (const name in weights) total += weights[name] * signs[name];
  return squash(total);
}

const ROUNDS = 25;

/** The weights that explain the examples best. `stiffness` holds them near `start`, so few examples move them little. */
export async function fitWeights<Name extends string>(
  start: Signs<Name>,
  examples: readonly Example<Name>[],
  stiffness: number,
  rounds = ROUNDS,
): Promise<Signs<Name>> {
  const weights = { ...start };
  const names = Object.keys(start) as Name[];
  const totals = Float64Array.from(examples, ({ signs }) =>
    sum(names.map((name) => start[name] * signs[name])),
  );
  const outcomes = Float64Array.from(examples, ({ wasRight }) => Number(wasRight));
  const columns = names.map((name) => ({
    name,
    values: Float64Array.from(examples, ({ signs }) => signs[name]),
  }));

  // Newton's step, for one weight at a time.
  for await (const { name, values } of paced(Array.from({ length: rounds }, () => columns).flat())) {
    let [slope, curvature] = [stiffness * (start[name] - weights[name]), stiffness];
    values.forEach((value, at) => {
      if (value === 0) return;
      const expected = squash(totals[at] ?? 0);
      slope += ((outcomes[at] ?? 0) - expected) * value;
      curvature += expected * (1 - expected) * value * value;
    });
    const step = Math.max(-1, Math.min(slope / curvature, 1));
    weights[name] += step;
    values.forEach((value, at) => (totals[at] = (totals[at] ?? 0) + step * value));
  }
  return weights;
}
