import { nextRefresh, requireRunning } from "./refresh.js";
import { ViewDecoder } from "./view-decoder.js";

/** Refresh times jitter: without this slack, a clip at the screen's own rate would lose frames. */
const EARLY_MS = 4;

/**
 * Decodes both views and shows each left frame with the right frame of the same number.
 * @param {import("./clip.js").ExactClip} clip
 * @param {import("./surface.js").Surface} surface
 * @returns {Promise<import("./player.js").Timing>}
 */
export async function playExactly(clip, surface) {
  const left = new ViewDecoder(clip.left);
  const right = new ViewDecoder(clip.right);
  try {
    return await present(left, right, surface, clip.left.index);
  } finally {
    left.close();
    right.close();
  }
}

/**
 * @param {ViewDecoder} left
 * @param {ViewDecoder} right
 * @param {import("./surface.js").Surface} surface
 * @param {import("./clip.js").FrameIndex} index
 */
async function present(left, right, surface, { samples, frameRate }) {
  const frames = samples.length;
  /** @param {number} number */
  const pairAt = (number) => {
    const [l, r] = [left.frame(number), right.frame(number)];
    return l && r && { left: l, right: r };
  };
  let next = 0;
  let dropped = 0;
  let late = 0;
  let start = null;
  let lastProgress = performance.now();
  for (;;) {
    const now = await nextRefresh();
    const failure = left.failure ?? right.failure;
    if (failure) throw failure;
    requireRunning(surface, now - lastProgress);
    if (start === null && !(left.primed && right.primed)) continue;
    start ??= now;

    const due = Math.floor(((now - start + EARLY_MS) * frameRate) / 1000);
    if (next === frames && due >= frames) return { frames, dropped, late, milliseconds: Math.round(now - start) };
    for (let pair = pairAt(next); pair && next <= due; pair = pairAt(next)) {
      if (next < due && pairAt(next + 1)) {
        dropped++;
      } else {
        if (next < due) late++;
        surface.draw(pair);
      }
      left.release(next);
      right.release(next);
      next++;
      lastProgress = now;
    }
  }
}
