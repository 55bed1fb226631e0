// Lets the app open with no connection. It keeps the app's own files, and nothing of any user.

const CACHE = `tagtree-${new URL(location.href).searchParams.get("build")}`;
const SHELL = "/offline";

async function keepShell() {
  const cache = await caches.open(CACHE);
  const shell = await fetch(SHELL, { cache: "no-store" });
  if (!shell.ok || shell.redirected) throw new Error("The app's shell could not be had.");
  const named = (await shell.clone().text()).match(/static\/(chunks|css)\/[^"\\]+\.(js|css)/g);
  await cache.addAll([...new Set(named.map((file) => `/_next/${file}`))]);
  await cache.put(SHELL, shell);
}

async function dropOtherBuilds() {
  for (const name of await caches.keys())
    if (name.startsWith("tagtree-") && name !== CACHE) await caches.delete(name);
  // A page is then asked for while the worker is still starting.
  await self.registration.navigationPreload?.enable();
  await self.clients.claim();
}

async function pageOrShell({ request, preloadResponse }) {
  const page = await Promise.resolve(preloadResponse)
    .then((preloaded) => preloaded ?? fetch(request))
    .catch(() => Response.error());
  const isDown = page.type === "error" || page.status > 501;
  return (isDown && (await caches.match(SHELL, { cacheName: CACHE, ignoreVary: true }))) || page;
}

/** These have their content's digest in their names. Those that load on demand are kept once they have been used. */
async function staticFile(request) {
  const cache = await caches.open(CACHE);
  const kept = await cache.match(request, { ignoreVary: true });
  if (kept) return kept;
  const response = await fetch(request);
  if (response.ok) cache.put(request, response.clone()).catch(() => {});
  return response;
}

self.addEventListener("install", (event) => event.waitUntil(keepShell().then(() => self.skipWaiting())));
self.addEventListener("activate", (event) => event.waitUntil(dropOtherBuilds()));
self.addEventListener("fetch", (event) => {
  const { request } = event;
  const { pathname } = new URL(request.url);
  if (request.method !== "GET") return;
  if (pathname.startsWith("/_next/static/")) event.respondWith(staticFile(request));
  // A page has been asked for already. Leaving it to the browser would ask twice, and spend a sign-in's code.
  else if (request.mode === "navigate") event.respondWith(pageOrShell(event));
});
