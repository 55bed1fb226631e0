import { groupBy, idsOf, unique } from "@/lib/model/collections";
import { newId, type AdoptionRow, type TagRow } from "@/lib/model/rows";
import type { Tree } from "@/lib/model/tags/tree";

/** A version's tag in the user's ids. */
export interface Upstream extends TagRow {
  alsoUnder: string[];
}

/** In preorder. */
export type Translation = Map<string, Upstream>;

type Branches = AdoptionRow["branches"];

/** The ids of a version's tags that these branches take in. */
export const coveredBy = (version: Tree, branches: Branches): Set<string> =>
  new Set(
    branches.flatMap(({ rootId }) => [
      ...(rootId && version.find(rootId) ? [rootId] : []),
      ...idsOf(version.descendants(rootId)),
    ]),
  );

/** Which of the user's tags each of an ontology's tags is. One that they do not have gets the id it would have. */
export class Counterparts {
  private readonly own = new Map<string, string>();
  /** Where the user has merged several into one, only one of them speaks for it. */
  private readonly speaker = new Map<string, string>();

  constructor(
    private readonly mine: Tree,
    readonly ontologyId: string,
    live: ReadonlySet<string>,
  ) {
    for (const tag of mine.tags()) {
      const followed = tag.origins
        .filter((origin) => origin.ontologyId === ontologyId)
        .map((origin) => origin.upstreamId);
      for (const upstreamId of followed) this.own.set(upstreamId, tag.id);
      const speaker = followed.find((upstreamId) => live.has(upstreamId)) ?? followed[0];
      if (speaker) this.speaker.set(tag.id, speaker);
    }
  }

  has(upstreamId: string): boolean {
    return this.mine.find(this.own.get(upstreamId)) !== undefined;
  }

  of(upstreamId: string): string {
    let id = this.own.get(upstreamId);
    if (!id) this.own.set(upstreamId, (id = newId()));
    return id;
  }

  /** The tag that a branch was adopted under or, if that has gone, the one that its tags stand under now. */
  anchorOf({ rootId, parentId }: Branches[number], followed: Tree): string | null {
    if (parentId === null || this.mine.find(parentId)) return parentId;
    const tops = rootId ? [rootId] : idsOf(followed.children(null));
    const standing = tops.flatMap((id) => this.mine.find(this.own.get(id)) ?? []);
    const [most] = [...groupBy(standing, (tag) => tag.parentId)].sort(([, a], [, b]) => b.length - a.length);
    return most?.[0] ?? null;
  }

  /** The covered part of a version, as it would stand in the user's tree. */
  translate(version: Tree, covered: ReadonlySet<string>, branches: Branches): Translation {
    const anchors = new Map(branches.map(({ rootId, parentId }) => [rootId, parentId]));
    const translation: Translation = new Map();
    for (const tag of version.descendants(null)) {
      if (!covered.has(tag.id)) continue;
      const id = this.of(tag.id);
      if ((this.speaker.get(id) ?? tag.id) !== tag.id) continue;
      const top = anchors.get(anchors.has(tag.id) ? tag.id : null) ?? null;
      translation.set(id, {
        ...tag,
        id,
        parentId: tag.parentId && covered.has(tag.parentId) ? this.of(tag.parentId) : top,
        origins: [{ ontologyId: this.ontologyId, upstreamId: tag.id }],
        replaces: [],
        related: unique(tag.related.flatMap((other) => (covered.has(other) ? this.of(other) : []))),
        alsoUnder: unique(
          version.alsoUnder(tag.id).flatMap((parent) => (covered.has(parent) ? this.of(parent) : [])),
        ),
      });
    }
    return translation;
  }
}
