/** Short, since another request waits for one at each of its queries. */
const TURN_MS = 0.5;

const nextTurn = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));

/** Goes through many values, and lets other requests be served between them. */
export async function* paced<T>(values: Iterable<T>): AsyncGenerator<T> {
  let until = performance.now() + TURN_MS;
  for (const value of values) {
    yield value;
    if (performance.now() < until) continue;
    await nextTurn();
    until = performance.now() + TURN_MS;
  }
}
