/** The hosted page's side of working offline. The other side is src/service-worker.ts. */

/** Each copy of the site on a host has its own cache. `base` is any address in its top folder. */
export function cacheName(base: string): string {
  return `drfc-lab ${new URL(".", base).pathname}`;
}

let keeping: Promise<unknown> = Promise.resolve();

/**
 * Caches an asset that the page has loaded and found sound, so that the service worker need not
 * download it again. A browser may refuse storage, and then the page just needs the network.
 */
export function keepOffline(url: string, content: Blob): void {
  keeping = keeping
    .then(async () => {
      const cache = await caches.open(cacheName(location.href));
      await cache.put(url, new Response(content));
    })
    .catch(() => {});
}

/** Installs the service worker, where the browser allows one: over HTTPS, or on this machine. */
export async function workOffline(): Promise<void> {
  await keeping;
  try {
    await navigator.serviceWorker.register("service-worker.js", { updateViaCache: "none" });
  } catch (error) {
    console.info("DRFC Lab will not work offline in this browser:", error);
  }
}
