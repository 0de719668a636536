// The service worker. It keeps one whole build, so the page and its modules always match. A newer build is fetched in
// the background, and takes over once every tab of the older is closed.

/** `scripts/build-site` fills this in. */
const BUILD = { id: "", files: [""] };

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const prefix = `parfect ${worker.registration.scope} `;

worker.addEventListener("install", (event) => {
  const requests = ["./", ...BUILD.files].map((file) => new Request(file, { cache: "no-cache" }));
  event.waitUntil(caches.open(prefix + BUILD.id).then((cache) => cache.addAll(requests)));
});

worker.addEventListener("activate", (event) => {
  const takeOver = async () => {
    const stale = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== prefix + BUILD.id);
    await Promise.all(stale.map((name) => caches.delete(name)));
    await worker.clients.claim();
  };
  event.waitUntil(takeOver());
});

worker.addEventListener("fetch", (event) => {
  const kept = caches.match(event.request, { cacheName: prefix + BUILD.id, ignoreSearch: true, ignoreVary: true });
  event.respondWith(kept.then((response) => response ?? fetch(event.request)));
});
