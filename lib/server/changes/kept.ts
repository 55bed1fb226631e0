import { LRUCache } from "lru-cache";
import { perProcess } from "@/lib/server/db/connection";

// What is dear to work out from a tree is kept in memory, for the trees that were asked about last. It has a mark,
// and catches up with the changes since before each use, so all instances give the same answer, at once.

const LIFE_MS = 30 * 60_000;

interface Room<State> {
  /** For all trees together. */
  most: number;
  sizeOf: (state: State) => number;
}

/** Gives the way to a tree's state. `renew` gets what is kept, if anything, and the calls for one tree take turns. */
export const keptByTree =
  <State extends object>(name: string, { most, sizeOf }: Room<State>) =>
  (treeId: string, renew: (kept: State | undefined) => Promise<State>): Promise<State> => {
    const { states, turns } = perProcess(name, () => ({
      states: new LRUCache<string, State>({
        maxSize: most,
        sizeCalculation: sizeOf,
        ttl: LIFE_MS,
        ttlAutopurge: true,
        noUpdateTTL: true,
      }),
      turns: new Map<string, Promise<unknown>>(),
    }));
    const result = (turns.get(treeId) ?? Promise.resolve()).then(async () => {
      const state = await renew(states.get(treeId));
      states.set(treeId, state);
      return state;
    });
    const turn: Promise<unknown> = result
      .catch(() => {})
      .then(() => turns.get(treeId) === turn && turns.delete(treeId));
    turns.set(treeId, turn);
    return result;
  };
