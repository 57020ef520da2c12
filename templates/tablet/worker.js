// Keeps the app's files, so that it starts without a network. It never touches the records.

const CACHE = "noisewall-{{ version }}";
// With its hash, a file cannot be mistaken for a Wi-Fi login page or for another version's.
const FILES = {{ files|safe }};

addEventListener("install", (event) => {
  const requests = Object.entries(FILES).map(([url, integrity]) => new Request(url, { integrity, cache: "reload" }));
  event.waitUntil(caches.open(CACHE).then((cache) => cache.addAll(requests)));
});

addEventListener("activate", (event) => {
  const dropOthers = async () => {
    for (const name of await caches.keys()) if (name !== CACHE) await caches.delete(name);
    await clients.claim();
  };
  event.waitUntil(dropOthers());
});

addEventListener("message", () => skipWaiting());

addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  const path = pathname === "/tablet/" ? "/tablet/app/shell.html" : pathname;
  if (origin !== location.origin || !(path in FILES)) return;
  const cached = caches.match(path, { cacheName: CACHE, ignoreVary: true });
  event.respondWith(cached.then((response) => response ?? fetch(event.request)));
});
