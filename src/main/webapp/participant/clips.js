import { loadClip } from "../player/player.js";

/** The clip being shown and the one after it. Older ones are let go, as each can take tens of megabytes. */
export class Clips {
  /** @type {Map<string, Promise<import("../player/clip.js").Clip>>} */
  #held = new Map();

  /** @param {string} url */
  get(url) {
    let clip = this.#held.get(url);
    if (!clip) {
      clip = loadClip(url);
      // A download that failed in the background is simply made again when its clip is needed.
      clip.catch(() => this.forget(url));
      this.#held.set(url, clip);
    }
    return clip;
  }

  /** @param {string} url */
  forget(url) {
    this.#held.delete(url);
  }

  /** @param {string} url */
  keepOnly(url) {
    for (const held of this.#held.keys()) if (held !== url) this.forget(held);
  }
}
