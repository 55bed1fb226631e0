import { readFeed } from "@/lib/changes/feed";
import { readSnapshot } from "@/lib/changes/snapshot";
import { submit } from "@/lib/commands/submit";
import type { TestTree } from "@/lib/commands/testing/test-tree";
import { inSnapshot } from "@/lib/db/connection";
import { settle } from "@/lib/db/errors";
import type { Problem } from "@/lib/refusal";
import { Courier } from "@/lib/sync/courier";
import { type KeyValues, Outbox } from "@/lib/sync/outbox";
import { Store } from "@/lib/sync/store";
import type { View } from "@/lib/sync/view";
import { linkKey } from "@/lib/tree/tree";

function memoryStorage(): KeyValues {
  const values = new Map<string, string>();
  return {
    getItem: (key) => values.get(key) ?? null,
    setItem: (key, value) => void values.set(key, value),
    removeItem: (key) => void values.delete(key),
    key: (index) => [...values.keys()][index] ?? null,
    get length() {
      return values.size;
    },
  };
}

const overTheWire = <T>(value: T): T => JSON.parse(JSON.stringify(value));

/** The page's real store and courier, wired straight to the services. */
export async function openTab(tree: TestTree, storage = memoryStorage()) {
  const author = { ...tree, via: "page" as const };
  const load = async () => overTheWire(await inSnapshot(author, readSnapshot));
  const outbox = new Outbox(storage, tree.treeId);
  const store = new Store(await load(), tree.actorId, outbox);
  const network = { loseRequests: 0, loseReplies: 0 };
  const refused: Problem[] = [];
  const courier = new Courier(
    store,
    outbox,
    {
      load,
      async submit(envelope) {
        if (network.loseRequests-- > 0) throw new Error("offline");
        const result = await settle(() => submit(author, { json: JSON.stringify(envelope) }));
        if (network.loseReplies-- > 0) throw new Error("offline");
        return overTheWire(result);
      },
    },
    { onConnection: () => {}, onRefused: (_, problem) => refused.push(problem) },
  );
  await store.resume();
  const catchUp = async () => courier.receive(overTheWire(await readFeed(author, store.state.mark)));
  return { store, courier, network, refused, storage, catchUp };
}

export const contentOf = ({ tree, lists, searches }: View) => ({
  tags: tree.descendants(null).map(({ sourceId: _, ...tag }) => tag),
  links: tree.links.map(linkKey).sort(),
  lists,
  searches,
});
