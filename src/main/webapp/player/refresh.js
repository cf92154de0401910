const STALL_MS = 10_000;

/**
 * The time of the next screen refresh. A hidden page gets none, so its clip would pass unseen: that is a failure.
 * @returns {Promise<number>}
 */
export function nextRefresh() {
  return new Promise((resolve, reject) => {
    const hidden = () => reject(new Error("The clip stopped because this page was not in view."));
    if (document.hidden) return hidden();
    document.addEventListener("visibilitychange", hidden, { once: true });
    requestAnimationFrame((now) => {
      document.removeEventListener("visibilitychange", hidden);
      resolve(now);
    });
  });
}

/**
 * @param {import("./surface.js").Surface} surface
 * @param {number} idle milliseconds since the last pair
 */
export function requireRunning(surface, idle) {
  if (!surface.connected) throw new Error("The clip was stopped before its end.");
  if (idle > STALL_MS) throw new Error("The clip got stuck while playing.");
}
