import { canvasComposer } from "./canvas-composer.js";
import { createCanvas, DISPLAYS } from "./displays.js";
import { ViewDecoder } from "./view-decoder.js";
import { webglComposer } from "./webgl-composer.js";

export { loadClip } from "./clip.js";

/**
 * @typedef {object} Playback What happened while a clip played.
 * @property {number} frames in the clip
 * @property {number} dropped pairs that were skipped to keep time
 * @property {number} milliseconds from the first pair to the end of the last
 * @property {"webgl" | "canvas"} renderer
 *
 * @typedef {object} PlayerOptions
 * @property {"auto" | "webgl" | "canvas"} [renderer] "auto" takes WebGL only on a real GPU
 * @property {(canvas: HTMLCanvasElement) => void} [onDraw] called after each pair, while its pixels can be read
 */

const MID_GREY = "#808080";
const HIGH_PROFILE = "avc1.64001f";
const STALL_MS = 10_000;
/** Refresh times jitter: without this slack, a clip at the screen's own rate would lose frames. */
const EARLY_MS = 4;

/**
 * Why this browser cannot play stereo clips, in words for its user, or null if it can.
 * @returns {Promise<string | null>}
 */
export async function unsupportedReason() {
  if (!window.isSecureContext) {
    return "Browsers play these clips only on a secure (https) address, and this address is not one. Please tell the person who sent you the link.";
  }
  if (
    typeof VideoDecoder === "undefined" ||
    !(await VideoDecoder.isConfigSupported({ codec: HIGH_PROFILE })).supported
  ) {
    return "This browser cannot play our 3D clips. Please open the same link in a recent version of Chrome, Edge or Firefox on a computer.";
  }
  return null;
}

/** Plays stereo clips in a container, always showing left frame n together with right frame n. */
export class Player {
  #container;
  #options;

  /**
   * @param {HTMLElement} container its content is replaced; the picture is scaled to fit it, on mid-grey
   * @param {PlayerOptions} [options]
   */
  constructor(container, options = {}) {
    this.#container = container;
    this.#options = options;
  }

  /**
   * Plays a clip to its end, or rejects with a message that can be shown as it is.
   * @param {import("./clip.js").Clip} clip
   * @param {string} displayName "anaglyph" or "side-by-side"
   * @returns {Promise<Playback>}
   */
  async play(clip, displayName) {
    const display = DISPLAYS.get(displayName);
    if (!display) throw new Error(`There is no display called "${displayName}".`);
    const reason = await unsupportedReason();
    if (reason) throw new Error(reason);

    const composer = this.#createComposer(display, clip.left.index);
    const { canvas } = composer;
    const left = new ViewDecoder(clip.left);
    const right = new ViewDecoder(clip.right);
    this.#show(canvas);
    try {
      return await this.#present(left, right, composer, clip.left.index);
    } finally {
      left.close();
      right.close();
      // Grey rather than the last frame, which would be judged as a still.
      if (canvas.isConnected) this.#show(createCanvas(canvas.width, canvas.height));
      composer.close();
    }
  }

  /**
   * @param {import("./displays.js").Display} display
   * @param {import("./clip.js").FrameIndex} index
   */
  #createComposer(display, { width, height }) {
    const { renderer = "auto" } = this.#options;
    const webgl = renderer === "canvas" ? null : webglComposer(display, width, height, renderer === "webgl");
    if (!webgl && renderer === "webgl") throw new Error("This browser has no WebGL.");
    return webgl ?? canvasComposer(display, width, height);
  }

  /** @param {HTMLCanvasElement} canvas */
  #show(canvas) {
    Object.assign(canvas.style, {
      display: "block",
      width: "100%",
      height: "100%",
      objectFit: "contain",
      background: MID_GREY,
    });
    this.#container.replaceChildren(canvas);
  }

  /**
   * @param {ViewDecoder} left
   * @param {ViewDecoder} right
   * @param {import("./displays.js").Composer} composer
   * @param {import("./clip.js").FrameIndex} index
   * @returns {Promise<Playback>}
   */
  async #present(left, right, composer, { samples, frameRate }) {
    const frames = samples.length;
    /** @param {number} number */
    const pairAt = (number) => {
      const [l, r] = [left.frame(number), right.frame(number)];
      return l && r && { left: l, right: r };
    };
    let next = 0;
    let dropped = 0;
    let start = null;
    let lastProgress = performance.now();
    for (;;) {
      const now = await nextRefresh();
      const failure = left.failure ?? right.failure;
      if (failure) throw failure;
      if (!composer.canvas.isConnected) throw new Error("The clip was stopped before its end.");
      if (now - lastProgress > STALL_MS) throw new Error("The clip got stuck while playing.");
      if (start === null && !(left.primed && right.primed)) continue;
      start ??= now;

      const due = Math.floor(((now - start + EARLY_MS) * frameRate) / 1000);
      if (next === frames && due >= frames) {
        return { frames, dropped, milliseconds: Math.round(now - start), renderer: composer.name };
      }
      for (let pair = pairAt(next); pair && next <= due; pair = pairAt(next)) {
        if (next < due && pairAt(next + 1)) {
          dropped++;
        } else {
          composer.draw(pair);
          this.#options.onDraw?.(composer.canvas);
        }
        left.release(next);
        right.release(next);
        next++;
        lastProgress = now;
      }
    }
  }
}

/**
 * The time of the next screen refresh. A hidden page gets none, so its clip would pass unseen: that is a failure.
 * @returns {Promise<number>}
 */
function nextRefresh() {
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
