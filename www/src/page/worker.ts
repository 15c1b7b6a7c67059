// The service worker: keeps one whole version of the site, and serves it with or without a connection.
// Invariant: a version is used only once all its files have arrived intact. It replaces a version that is
// open in a tab only when the user asks.

/** The build fills these in: a name for this version, and each file's path and hash. */
declare const VERSION: string;
declare const FILES: Record<string, string>;

const worker = self as unknown as ServiceWorkerGlobalScope;
const { scope } = worker.registration;
const CACHE_PREFIX = `goto10 ${scope} `;

async function install(): Promise<void> {
  const download = async ([path, integrity]: [string, string]): Promise<[string, Response]> => {
    const response = await fetch(path, { integrity, cache: "no-cache" });
    // A navigation may not be answered by a response that was redirected, as some hosts do with index.html.
    return [path, new Response(await response.blob(), { headers: response.headers })];
  };
  const files = await Promise.all(Object.entries(FILES).map(download));
  const cache = await caches.open(CACHE_PREFIX + VERSION);
  await Promise.all(files.map((file) => cache.put(...file)));
}

/**
 * Deletes the caches of older versions. They are kept while another tab is open, since it may be running an
 * older version and load a part of it on demand.
 */
async function forgetOlder(): Promise<void> {
  if ((await worker.clients.matchAll()).length > 1) return;
  const names = (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX));
  await Promise.all(
    names.slice(0, Math.max(0, names.indexOf(CACHE_PREFIX + VERSION))).map((name) => caches.delete(name)),
  );
}

async function answer(request: Request, path: string): Promise<Response> {
  const cached = await caches.match(scope + path, {
    ignoreVary: true,
    ...(path in FILES ? { cacheName: CACHE_PREFIX + VERSION } : {}),
  });
  return cached ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim().then(forgetOlder)));
worker.addEventListener("message", () => worker.skipWaiting());
worker.addEventListener("fetch", (event) => {
  const { method, url } = event.request;
  if (method !== "GET" || !url.startsWith(scope)) return;
  const path = url.slice(scope.length).replace(/[?#].*/, "");
  event.respondWith(answer(event.request, path === "" || path.endsWith("/") ? `${path}index.html` : path));
});
