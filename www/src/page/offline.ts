// Installs the service worker, and offers a new version once it has all arrived.
// Invariant: the page is reloaded only when its user asks, and only once their work is saved.
import type { SavedProjects } from "./saved-projects";

export async function enableOfflineUse(projects: SavedProjects): Promise<void> {
  const workers = navigator.serviceWorker;
  const registration = await workers.register("worker.js");
  const update = async (): Promise<void> => {
    if (!(await projects.flush())) return;
    // Another tab may have activated the new worker already.
    if (!registration.waiting) return location.reload();
    workers.addEventListener("controllerchange", () => location.reload());
    registration.waiting.postMessage("take over");
  };
  const offer = (): void => {
    if (!registration.waiting || !workers.controller) return;
    projects.bench.notices.show("news", {
      text: "A new version of goto10 is ready.",
      action: { label: "Update", run: update },
    });
  };
  const watch = (): void => registration.installing?.addEventListener("statechange", offer);
  registration.addEventListener("updatefound", watch);
  watch();
  offer();
  // Browsers check for updates on navigation, and an installed app may go for weeks without one.
  document.addEventListener(
    "visibilitychange",
    () => document.hidden || registration.update().catch(() => undefined),
  );
}
