import { openDatabase } from "@/lib/client/database";
import { type KeyValues, Outbox, type Pending } from "@/lib/client/outbox";
import { Sender } from "@/lib/client/sender";
import { Store } from "@/lib/client/store";
import type { View } from "@/lib/client/view";
import type { Problem } from "@/lib/model/refusal";
import { packTags } from "@/lib/model/tags/packing";
import { linkKey } from "@/lib/model/tags/tree";
import { readFeed } from "@/lib/server/changes/feed";
import { readSnapshot } from "@/lib/server/changes/snapshot";
import { submit } from "@/lib/server/commands/submit";
import { inSnapshot } from "@/lib/server/db/connection";
import { asResult } from "@/lib/server/db/errors";
import type { TestTree } from "@/lib/server/testing/test-tree";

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

/** As where a browser refuses IndexedDB. The browser tests have the real one. */
const noDatabase = openDatabase<Pending>("outbox");

const overTheWire = <T>(value: T): T => JSON.parse(JSON.stringify(value));

/** The page's real store and sender, wired straight to the services. */
export async function openTab(tree: TestTree, storage = memoryStorage()) {
  const author = { ...tree, via: "page" as const };
  const load = async () => overTheWire(await inSnapshot(author, readSnapshot));
  const outbox = new Outbox(() => storage, noDatabase, tree.treeId);
  const store = new Store(tree.actorId, outbox);
  const network = { loseRequests: 0, loseReplies: 0 };
  const refused: Problem[] = [];
  const sender = new Sender(
    store,
    outbox,
    {
      load,
      async submit(envelope) {
        if (network.loseRequests-- > 0) throw new Error("offline");
        const result = await asResult(() => submit(author, { json: JSON.stringify(envelope) }));
        if (network.loseReplies-- > 0) throw new Error("offline");
        return overTheWire(result);
      },
    },
    { onConnection: () => {}, onRefused: (_, problem) => refused.push(problem) },
  );
  await store.open(await load());
  const catchUp = async () => sender.receive(overTheWire(await readFeed(author, store.state.mark)));
  return { store, sender, network, refused, storage, catchUp };
}

export const contentOf = ({ tree, lists, searches }: View) => ({
  tags: packTags(tree.descendants(null)),
  links: tree.links.map(linkKey).sort(),
  lists,
  searches,
});
