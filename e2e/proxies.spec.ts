import type { IncomingMessage, ServerResponse } from "node:http";
import { App } from "./support/app";
import { expect, test } from "./support/fixtures";
import { startProxy } from "./support/proxy";

const LARGE = "A long note. ".repeat(20_000);

async function saveNote(app: App, title: string, body = "") {
  await app.button("New item").click();
  await app.field("Title").fill(title);
  await app.field("Text").fill(body);
  await app.button("Save").click();
}

const answer = (status: number) => (incoming: IncomingMessage, outgoing: ServerResponse) =>
  incoming
    .resume()
    .on("end", () => outgoing.writeHead(status, { "content-type": "text/html" }).end("<h1>No</h1>"));

for (const [how, refuse, reason] of [
  ["answers 413", answer(413), "too large (HTTP 413)"],
  ["answers 403", answer(403), "(HTTP 403)"],
  ["hangs up", (incoming: IncomingMessage) => incoming.socket.destroy(), "keeps cutting it off"],
] as const) {
  test(`when a proxy ${how} for a large note, two tabs keep it as one draft and go on saving`, async ({
    server,
    me,
    app,
    context,
  }) => {
    const proxy = await startProxy((incoming, outgoing) =>
      Number(incoming.headers["content-length"]) > 200_000 ? void refuse(incoming, outgoing) : server,
    );
    const other = new App(await context.newPage());
    await Promise.all([app.open(proxy.url), other.open(proxy.url)]);
    await expect(app.page.getByText("Start your tag tree")).toBeVisible();
    await context.setOffline(true);
    await saveNote(app, "Large", LARGE);
    await saveNote(app, "Small");
    await context.setOffline(false);
    await expect.poll(() => me.titles()).toEqual(["Small"]);
    await Promise.all([app.expectSaved(), other.expectSaved()]);
    await app.button("Drafts: 1").click();
    await expect(app.dialog).toContainText(reason);
    expect(await app.field("Draft").inputValue()).toBe(`Large\n${LARGE}`);
    proxy.stop();
  });
}

test("a proxy that answers everything in Tagtree's place is an outage, and nothing is given up", async ({
  server,
  me,
  app,
}) => {
  let [status, refused] = [0, 0];
  const proxy = await startProxy((incoming, outgoing) => {
    if (!status) return server;
    if (incoming.method === "POST") refused++;
    return void answer(status)(incoming, outgoing);
  });
  await app.open(proxy.url);
  await expect(app.page.getByText("Start your tag tree")).toBeVisible();
  for (const [index, outage] of [404, 502].entries()) {
    [status, refused] = [outage, 0];
    await saveNote(app, `During ${outage}`);
    await expect.poll(() => refused).toBeGreaterThan(outage === 404 ? 7 : 3);
    await expect(app.status).toHaveText("Offline · 1 waiting");
    status = 0;
    await expect.poll(() => me.titles()).toHaveLength(index + 1);
    await app.expectSaved();
  }
  proxy.stop();
});
