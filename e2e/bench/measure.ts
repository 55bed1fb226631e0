export function percentile(values: number[], share: number) {
  return values.toSorted((a, b) => a - b)[Math.min(Math.floor(values.length * share), values.length - 1)]!;
}

export const median = (values: number[]) => percentile(values, 0.5);

export async function timed(work: () => Promise<unknown>) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

type Sample = (round: number) => Promise<number>;

/** The medians of some measurements, taken in turns so that drift in the machine hits all alike. */
export async function medians<const T extends Sample[]>(rounds: number, ...samples: T) {
  const warmUp = Math.ceil(rounds / 10);
  const values = samples.map((): number[] => []);
  for (let round = 0; round < warmUp + rounds; round++) {
    for (const [index, sample] of samples.entries()) values[index]!.push(await sample(round));
  }
  return values.map((taken) => median(taken.slice(warmUp))) as { [K in keyof T]: number };
}

export const timing =
  (work: (round: number) => Promise<unknown>): Sample =>
  (round) =>
    timed(() => work(round));

const shown = (value: number) =>
  value >= 100 ? Math.round(value).toLocaleString("en") : value.toPrecision(2 + Number(value >= 10));

/** Prints a row of a Markdown table. A missed target is a figure to report, never a failure. */
export function compare(
  what: string,
  [figure, baseline]: readonly [number, number],
  target: { most: number } | { least: number },
  unit = "ms",
) {
  const ratio = figure / baseline;
  const [met, aim] =
    "most" in target
      ? [ratio <= target.most, `≤ ${target.most}`]
      : [ratio >= target.least, `≥ ${target.least}`];
  console.log(
    `| ${what} | ${shown(figure)} ${unit} | ${shown(baseline)} ${unit} | ${ratio.toFixed(2)} | ${aim}${met ? "" : ", missed"} |`,
  );
}

export function record(what: string, figure: string, target = "") {
  console.log(`| ${what} | ${figure} | | | ${target} |`);
}
