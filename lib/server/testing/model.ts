import type { Command } from "@/lib/model/commands";
import type { Place } from "@/lib/model/place";
import type { Tree } from "@/lib/model/tags/tree";
import { placeIn, Refused } from "@/lib/model/testing/place-in";

// The oracle: nested arrays, changed in the most obvious way and checked afterwards by brute force.

interface Node {
  id: string;
  name: string;
  children: Node[];
  alsoUnder: string[];
}

const all = (node: Node): Node[] => node.children.flatMap((child) => [child, ...all(child)]);
const sameName = (a: Node, b: Node) => a.name.toLowerCase() === b.name.toLowerCase();

export class Model {
  private top: Node = { id: "", name: "", children: [], alsoUnder: [] };

  get ids() {
    return all(this.top).map((node) => node.id);
  }

  sketch(node = this.top): string {
    const links = (child: Node) => child.alsoUnder.map((id) => `^${this.get(id).name}`).sort();
    return node.children
      .map(
        (child) =>
          child.name + links(child).join("") + (child.children.length ? `(${this.sketch(child)})` : ""),
      )
      .join(" ");
  }

  /** Starts again from a tree, after a change that has an oracle of its own. */
  load(tree: Tree) {
    const childrenOf = (parentId: string | null): Node[] =>
      tree
        .children(parentId)
        .map(({ id, name }) => ({ id, name, children: childrenOf(id), alsoUnder: tree.alsoUnder(id) }));
    this.top.children = childrenOf(null);
  }

  /** Whether the command is accepted. If not, nothing changes. */
  run(command: Command) {
    const before = structuredClone(this.top);
    try {
      this.apply(command);
      this.tidyAndCheck();
      return true;
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      this.top = before;
      return false;
    }
  }

  private get(id: string | null | undefined) {
    const node = id ? all(this.top).find((candidate) => candidate.id === id) : this.top;
    if (!node) throw new Refused();
    return node;
  }

  private parentOf(node: Node) {
    return [this.top, ...all(this.top)].find((parent) => parent.children.includes(node))!;
  }

  private isUnder(node: Node, ancestor: Node, seen = new Set<Node>()): boolean {
    if (node === this.top || seen.has(node)) return false;
    seen.add(node);
    const parents = [this.parentOf(node), ...node.alsoUnder.map((id) => this.get(id))];
    return parents.some((parent) => parent === ancestor || this.isUnder(parent, ancestor, seen));
  }

  private outermost(ids: string[]) {
    const chosen = ids.map((id) => this.get(id));
    return all(this.top).filter(
      (node) => chosen.includes(node) && !chosen.some((other) => all(other).includes(node)),
    );
  }

  private detach(node: Node, leaving: Node[] = []) {
    const { children } = this.parentOf(node);
    children.splice(children.indexOf(node), 1, ...leaving);
  }

  private move(nodes: Node[], parent: Node, place: Place) {
    if (nodes.some((node) => node === parent || all(node).includes(parent))) throw new Refused();
    for (const node of nodes.toReversed()) if (!parent.children.includes(node)) this.detach(node);
    parent.children = placeIn(parent.children, nodes, place);
  }

  private merge(loser: Node, survivor: Node) {
    if (loser === survivor || this.isUnder(survivor, loser)) throw new Refused();
    const pairs = new Map([[loser, survivor]]);
    const twinOf = (child: Node, parent: Node) =>
      parent.children.find((other) => other !== loser && sameName(other, child));
    for (const [from, to] of pairs)
      for (const child of from.children) if (twinOf(child, to)) pairs.set(child, twinOf(child, to)!);

    const heir = (node: Node) => pairs.get(node) ?? node;
    const links = all(this.top)
      .flatMap((node) => node.alsoUnder.map((id) => [node, heir(this.get(id))] as const))
      .filter(
        ([node, parent]) => heir(node) !== parent && !(pairs.has(node) && this.isUnder(parent, heir(node))),
      );
    const inPlace = this.parentOf(loser) === survivor;
    const spare = (node: Node) => node.children.filter((child) => !pairs.has(child));
    this.detach(loser, inPlace ? spare(loser) : []);
    for (const [from, to] of pairs) if (!(inPlace && from === loser)) to.children.push(...spare(from));
    for (const node of all(this.top)) node.alsoUnder = [];
    for (const [node, parent] of links) heir(node).alsoUnder.push(parent.id);
  }

  private apply(command: Command) {
    switch (command.type) {
      case "createTag": {
        const node = { id: command.id, name: command.name, children: [], alsoUnder: [] };
        const parent = this.get(command.parentId);
        parent.children = placeIn(parent.children, [node], command.place ?? "last");
        return;
      }
      case "updateTag":
        this.get(command.id).name = command.name ?? this.get(command.id).name;
        return;
      case "editDetails":
        if (command.add?.related?.some((id) => this.get(id) === this.get(command.id))) throw new Refused();
        return;
      case "editSynonyms":
        return void this.get(command.id);
      case "moveTags": {
        const nodes = this.outermost(command.ids);
        const parents = new Set(nodes.map((node) => this.parentOf(node)));
        if (command.parentId === undefined && parents.size > 1) throw new Refused();
        return this.move(
          nodes,
          command.parentId === undefined ? [...parents][0]! : this.get(command.parentId),
          command.place ?? "last",
        );
      }
      case "moveChildren": {
        const node = this.get(command.id);
        if (command.to === "top") return this.move([...node.children], this.top, "last");
        return this.move([...node.children], this.parentOf(node), { after: node.id });
      }
      case "sortChildren":
        return void this.get(command.parentId).children.sort((a, b) => a.name.localeCompare(b.name, "en"));
      case "linkTags": {
        const parent = this.get(command.parentId);
        for (const node of this.outermost(command.ids)) {
          if (parent.children.includes(node)) throw new Refused();
          node.alsoUnder.push(parent.id);
        }
        return;
      }
      case "unlinkTag": {
        const [node, parent] = [this.get(command.id), this.get(command.parentId)];
        node.alsoUnder = node.alsoUnder.filter((id) => id !== parent.id);
        return;
      }
      case "deleteTags": {
        const chosen = new Set(command.ids.map((id) => this.get(id)));
        const spared = all(this.top).filter((node) => !chosen.has(node) && chosen.has(this.parentOf(node)));
        if (!command.children && spared.length > 0) throw new Refused();
        if (command.children === "orphan") this.move(spared, this.top, "last");
        for (const node of all(this.top).reverse()) {
          if (chosen.has(node)) this.detach(node, command.children === "promote" ? node.children : []);
        }
        return;
      }
      case "mergeTags":
        return this.merge(this.get(command.id), this.get(command.into));
      default:
        throw new Error(`The model does not know ${command.type}.`);
    }
  }

  private tidyAndCheck() {
    const nodes = all(this.top);
    for (const node of nodes) {
      node.alsoUnder = [...new Set(node.alsoUnder)].filter(
        (id) => this.ids.includes(id) && id !== this.parentOf(node).id,
      );
    }
    const hasTwin = (node: Node) =>
      this.parentOf(node).children.some((other) => other !== node && sameName(other, node));
    if (nodes.some((node) => hasTwin(node) || this.isUnder(node, node))) throw new Refused();
  }
}
