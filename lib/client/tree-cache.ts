import type { Change, Feed, Snapshot } from "@/lib/model/change";
import { openDatabase } from "./database";
import { isPassing, readPage } from "./http";

// What the browser keeps of a user between visits, so that a later one is quick and works with no connection.

/** As JSON, which is quicker to store and to read back than the objects. */
const kept = openDatabase<{ build: string | undefined; json: string }>("trees");

/** An upgrade may change the shape of these, so each is good only for the build that stored it. */
const build = process.env.TAGTREE_BUILD_ID;

/** Holds the build whose tree is kept. Unlike IndexedDB, `localStorage` can say so before the page's scripts take the thread. */
const KEPT_BUILD = "tagtree:kept-build";

function noteKept(isKept: boolean): void {
  try {
    if (isKept) localStorage.setItem(KEPT_BUILD, String(build));
    else localStorage.removeItem(KEPT_BUILD);
  } catch {
    // It is only a hint.
  }
}

/** A page that is being left stores its tree, and one that has signed out is about to be left. */
let signedOut = false;

export function keep(key: string, value: unknown): void {
  if (!signedOut) void kept.set(key, { build, json: JSON.stringify(value) }).then(noteKept);
}

export async function readKept<T>(key: string): Promise<T | undefined> {
  const found = await kept.get(key);
  return found && found.build === build ? (JSON.parse(found.json) as T) : undefined;
}

/** Whom the app opens for when there is no server to say. Every other key starts with its user's id. */
export const ACCOUNT_KEY = "account";
export const recentKey = (userId: string): string => `${userId}:recent`;

export async function keepAccount(account: { id: string }): Promise<void> {
  const last = await readKept<{ id: string }>(ACCOUNT_KEY);
  if (last && last.id !== account.id) await kept.removeStartingWith(last.id);
  keep(ACCOUNT_KEY, account);
}

/** With no user, the browser is signing out. */
export async function forgetKept(userId?: string): Promise<void> {
  signedOut ||= !userId;
  noteKept(false);
  await kept.removeStartingWith(userId ?? "");
  if ((await readKept<{ id: string }>(ACCOUNT_KEY))?.id === userId) await kept.remove(ACCOUNT_KEY);
}

export interface LoadedTree {
  snapshot: Snapshot;
  changes: Change[];
  /** Why this is only the tree as it was kept, if it is. */
  failure?: Error;
}

declare global {
  /** The user's own tree, if the page's inline script has asked for it. */
  var earlyTree: Promise<Response | undefined> | undefined;
}

/** For an inline script: a browser that has kept no tree asks for it at once, so that it comes while the scripts do. */
export const earlyTreeScript = (userId: string): string => `try {
  if (localStorage.getItem("${KEPT_BUILD}") !== "${build}")
    window.earlyTree = fetch("/api/page/snapshot?user=${userId}", { priority: "low" }).catch(() => {});
} catch {}`;

async function takeEarlyTree(): Promise<Snapshot | undefined> {
  const asked = globalThis.earlyTree;
  globalThis.earlyTree = undefined;
  const response = await asked;
  return response?.ok ? ((await response.json()) as Snapshot) : undefined;
}

export async function loadTree(key: string, ontology: string | undefined): Promise<LoadedTree> {
  const cached = await readKept<Snapshot>(key);
  try {
    const changes = cached ? await readPage<Feed>("/changes", { ...cached.mark, ontology }) : "reload";
    if (cached && changes !== "reload") return { snapshot: cached, changes };
    const snapshot =
      (!ontology && (await takeEarlyTree())) || (await readPage<Snapshot>("/snapshot", { ontology }));
    keep(key, snapshot);
    return { snapshot, changes: [] };
  } catch (error) {
    if (cached && isPassing(error)) return { snapshot: cached, changes: [], failure: error as Error };
    throw error;
  }
}
