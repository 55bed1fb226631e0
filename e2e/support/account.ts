import { expect, type BrowserContext } from "@playwright/test";
import { newId } from "@/lib/model/rows";
import { sketch } from "@/lib/model/tags/testing/sketch";
import { hashPassword } from "@/lib/server/accounts/secrets";
import { createToken } from "@/lib/server/accounts/tokens";
import { createUser, hasUsers, type User } from "@/lib/server/accounts/users";
import { readTree } from "@/lib/server/tags/source";
import type { Server } from "./server";

export const PASSWORD = "correct horse battery";
const passwordHash = await hashPassword(PASSWORD);

export async function call(
  url: string,
  token: string | null,
  method: string,
  body?: unknown,
  headers: Record<string, string> = {},
) {
  const response = await fetch(url, {
    method,
    headers: { ...(token && { authorization: `Bearer ${token}` }), ...headers },
    body: typeof body === "string" || body instanceof Uint8Array ? (body as string) : JSON.stringify(body),
  });
  const text = await response.text();
  const isJson = /[/+]json\b/.test(response.headers.get("content-type") ?? "");
  return { status: response.status, headers: response.headers, text, body: isJson ? JSON.parse(text) : text };
}

/** A user of a running server, with a script's way in. */
export class Account {
  private constructor(
    readonly server: Server,
    readonly user: User,
    readonly token: string,
  ) {}

  static async on(server: Server, { isAdmin = false, email = `user-${newId().slice(-8)}@example.org` } = {}) {
    const db = await server.db();
    // The first account is always an admin.
    if (!isAdmin && !(await hasUsers(db))) await createUser(db, { email: "admin@example.org", passwordHash });
    const user = await createUser(db, { email, passwordHash, isAdmin });
    return new Account(server, user, await createToken(db, user.id, { name: "tests", readOnly: false }));
  }

  /** `route` is as in "GET /tags". */
  try(route: string, body?: unknown, headers?: Record<string, string>) {
    const [method, ...path] = route.split(" ");
    return call(`${this.server.url}/api/v1${path.join(" ")}`, this.token, method!, body, headers);
  }

  async api(route: string, body?: unknown) {
    const reply = await this.try(route, body);
    // Not `expect`, whose own milliseconds the benchmarks would count.
    if (reply.status >= 300)
      throw new Error(`${route} answered ${reply.status}: ${reply.text.slice(0, 300)}`);
    return reply.body;
  }

  async grow(...paths: string[]) {
    for (const path of paths) await this.api("POST /tags/paths", { path: path.split(" > ") });
  }

  async id(text: string): Promise<string> {
    return (await this.api(`GET /tags/find?${new URLSearchParams({ q: text })}`)).id;
  }

  async titles(query: Record<string, string> = {}): Promise<string[]> {
    return (await this.api(`GET /items?${new URLSearchParams(query)}`)).items.map(
      (item: { title: string }) => item.title,
    );
  }

  async scope() {
    return { db: await this.server.db(), treeId: this.user.treeId };
  }

  /** Waits until Postgres holds this tree. */
  async expectStored(expected: string) {
    await expect
      .poll(async () => sketch(await readTree(await this.scope())), { timeout: 30_000 })
      .toBe(expected);
  }

  async signIn({ request }: BrowserContext) {
    const { csrfToken } = await (await request.get(`${this.server.url}/api/auth/csrf`)).json();
    const form = { csrfToken, email: this.user.email, password: PASSWORD, json: "true" };
    expect((await request.post(`${this.server.url}/api/auth/callback/credentials`, { form })).status()).toBe(
      200,
    );
  }
}
