import { createStore, del, get, promisifyRequest, set } from "idb-keyval";

/** Values in IndexedDB. A browser may refuse it or have no room, and then it is merely empty. */
export interface Database<Value> {
  get(key: string): Promise<Value | undefined>;
  /** True too where that cannot be told, since what was stored may still be there. */
  has(key: string): Promise<boolean>;
  startingWith(prefix: string): Promise<Value[]>;
  /** Whether it was stored. */
  set(key: string, value: Value): Promise<boolean>;
  remove(key: string): Promise<void>;
  removeStartingWith(prefix: string): Promise<void>;
}

export function openDatabase<Value>(name: string): Database<Value> {
  const store = createStore(`tagtree-${name}`, name);
  const range = (prefix: string): IDBKeyRange => IDBKeyRange.bound(prefix, `${prefix}\uffff`);
  const orElse = <T>(otherwise: T, work: () => Promise<T>): Promise<T> =>
    new Promise<T>((resolve) => resolve(work())).catch(() => otherwise);
  return {
    get: (key) => orElse(undefined, () => get<Value>(key, store)),
    has: (key) =>
      orElse(
        true,
        async () => (await store("readonly", (values) => promisifyRequest(values.count(key)))) > 0,
      ),
    startingWith: (prefix) =>
      orElse([], () =>
        store("readonly", (values) => promisifyRequest<Value[]>(values.getAll(range(prefix)))),
      ),
    set: (key, value) => orElse(false, () => set(key, value, store).then(() => true)),
    remove: (key) => orElse(undefined, () => del(key, store)),
    removeStartingWith: (prefix) =>
      orElse(undefined, () => del(range(prefix) as unknown as IDBValidKey, store)),
  };
}
