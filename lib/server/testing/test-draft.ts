import type { Intent } from "@/lib/model/commands";
import { newId } from "@/lib/model/rows";
import { runCommand } from "@/lib/server/changes/run-command";
import { db } from "@/lib/server/db/testing/database";
import { adopt } from "@/lib/server/ontologies/adoption";
import { createOntology } from "@/lib/server/ontologies/catalog";
import { publish } from "@/lib/server/ontologies/versions";
import { TestTree } from "./test-tree";

/** An ontology's draft, which can be published and adopted. */
export class Draft extends TestTree {
  static async published(...paths: string[]) {
    const { id } = await db.transaction((tx) => createOntology(tx, { name: newId() }));
    const draft = await new Draft(db, id).grow(...paths);
    await draft.publish();
    return draft;
  }

  publish() {
    return runCommand(this, null, (write) => publish(write, {}));
  }

  into(user: TestTree, intent: Partial<Intent<"adopt">> = {}) {
    return runCommand(user, null, (write) => adopt(write, { ontologyId: this.treeId, ...intent }));
  }

  async update(user: TestTree) {
    await this.publish();
    return this.into(user);
  }
}

export async function adopted(...paths: string[]) {
  const [draft, user] = [await Draft.published(...paths), await TestTree.of()];
  await draft.into(user);
  return { draft, user };
}
