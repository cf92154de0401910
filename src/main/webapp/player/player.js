import { decodesExactly } from "./clip.js";
import { playExactly } from "./exact-playback.js";
import { playPacked } from "./packed-playback.js";
import { Surface } from "./surface.js";

export { loadClip } from "./clip.js";
export { DISPLAY_LABELS } from "./displays.js";

/**
 * @typedef {object} Timing
 * @property {number} frames in the clip
 * @property {number} dropped pairs that were skipped to keep time
 * @property {number} late pairs that were shown when their time had already passed
 * @property {number} milliseconds from the first pair to the end of the last
 *
 * @typedef {object} Showing
 * @property {"webgl" | "canvas"} renderer
 * @property {boolean} inexact a packed copy was played, and not the views that were encoded
 * @property {number} width of one view on the screen, in device pixels
 * @property {number} height
 *
 * @typedef {Timing & Showing} Playback What happened while a clip played.
 */

/**
 * Why this browser cannot play the encoded views, in words for its user, or null if it can.
 * @returns {Promise<string | null>}
 */
export async function unsupportedReason() {
  if (await decodesExactly()) return null;
  return window.isSecureContext
    ? "This browser cannot play our clips. Please open the same link in a recent version of Chrome, Edge or Firefox on a computer."
    : "Browsers play these clips only on a secure (https) address, and this address is not one. Please tell the person who sent you the link.";
}

/** Plays stereo clips in a container, always showing left frame n together with right frame n. */
export class Player {
  #container;
  #options;

  /**
   * @param {HTMLElement} container its content is replaced; the picture is scaled to fit it, on mid-grey
   * @param {Pick<import("./surface.js").SurfaceOptions, "renderer" | "onDraw">} [options]
   */
  constructor(container, options = {}) {
    this.#container = container;
    this.#options = options;
  }

  /**
   * Plays a clip to its end, or rejects with a message that can be shown as it is.
   * @param {import("./clip.js").Clip} clip
   * @param {string} displayName one of those in displays.js
   * @param {Pick<import("./surface.js").SurfaceOptions, "swapped" | "flat">} [eyes]
   * @returns {Promise<Playback>}
   */
  async play(clip, displayName, eyes = {}) {
    const inexact = "packed" in clip;
    const view = inexact ? clip.index : clip.left.index;
    const surface = new Surface(this.#container, displayName, view, { ...this.#options, ...eyes });
    try {
      const timing = await (inexact ? playPacked(clip, surface) : playExactly(clip, surface));
      return { ...timing, renderer: surface.renderer, inexact, ...surface.shown };
    } finally {
      surface.close();
    }
  }
}
