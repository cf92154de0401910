import { unpacker } from "./canvases.js";
import { nextRefresh, requireRunning } from "./refresh.js";

/**
 * Plays a side-by-side file in a video element. The eyes cannot drift apart, but the browser keeps the time, so
 * frames are counted from its clock and none is known to be late.
 * @param {import("./clip.js").PackedClip} clip
 * @param {import("./surface.js").Surface} surface
 * @returns {Promise<import("./player.js").Timing>}
 */
export async function playPacked({ packed, index }, surface) {
  const address = URL.createObjectURL(packed);
  const video = Object.assign(document.createElement("video"), { muted: true, playsInline: true, src: address });
  try {
    return await present(video, surface, index);
  } finally {
    video.removeAttribute("src");
    video.load();
    URL.revokeObjectURL(address);
  }
}

/**
 * @param {HTMLVideoElement} video
 * @param {import("./surface.js").Surface} surface
 * @param {import("./clip.js").FrameIndex} index
 */
async function present(video, surface, index) {
  const frames = index.samples.length;
  const unpack = unpacker(index);
  let refused = false;
  let last = -1;
  let drawn = 0;
  let start = null;
  let lastProgress = performance.now();
  video.preload = "auto";
  for (;;) {
    const now = await nextRefresh();
    if (video.error || refused) throw new Error("This browser could not decode the clip.", { cause: video.error });
    requireRunning(surface, now - lastProgress);
    if (start === null) {
      if (video.readyState < video.HAVE_CURRENT_DATA) continue;
      start = now;
      video.play().catch(() => (refused = true));
    }
    const frame = Math.floor(video.currentTime * index.frameRate);
    if (video.ended || frame >= frames) {
      return { frames, dropped: frames - drawn, late: 0, milliseconds: Math.round(now - start) };
    }
    // On every refresh: the clock and the picture do not turn over at the same moment.
    surface.draw(unpack(video));
    if (frame > last) {
      last = frame;
      drawn++;
      lastProgress = now;
    }
  }
}
