// Installs the service worker. A new version waits until the inspector asks for it.

export const updates = Object.assign(new EventTarget(), { isOfflineReady: false, waiting: undefined });

const CHECK_MS = 3_600_000;

export async function watchForUpdates() {
  const workers = navigator.serviceWorker;
  if (!workers) return;
  const registration = await workers.register("/tablet/worker.js").catch(() => workers.getRegistration());
  if (!registration) return;

  const report = () => {
    updates.isOfflineReady = Boolean(registration.active);
    updates.waiting = registration.active && registration.waiting;
    updates.dispatchEvent(new Event("change"));
  };
  const follow = () => registration.installing?.addEventListener("statechange", report);
  const check = () => registration.update().catch(() => {});
  registration.addEventListener("updatefound", follow);
  addEventListener("online", check);
  setInterval(check, CHECK_MS);
  follow();
  report();
}

export function restartUpdated() {
  navigator.serviceWorker.addEventListener("controllerchange", () => location.reload());
  updates.waiting.postMessage("take over");
}
