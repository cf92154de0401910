import { createCanvas } from "./displays.js";

/**
 * Composes with Canvas 2D, which is several times faster than WebGL emulated in software.
 * @param {import("./displays.js").Display} display
 * @param {number} width of one view
 * @param {number} height
 * @returns {import("./displays.js").Composer}
 */
export function canvasComposer(display, width, height) {
  const screen = createContext(width * display.columns, height);
  const scratch = createContext(width, height);

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {VideoFrame} frame
   * @param {number} x
   * @param {boolean[]} channels
   */
  function paint(context, frame, x, channels) {
    context.globalCompositeOperation = "source-over";
    context.drawImage(frame, x, 0, width, height);
    if (channels.every(Boolean)) return;
    context.globalCompositeOperation = "multiply";
    context.fillStyle = `rgb(${channels.map((kept) => (kept ? 255 : 0)).join()})`;
    context.fillRect(x, 0, width, height);
  }

  return {
    name: "canvas",
    canvas: screen.canvas,
    draw(pair) {
      const painted = new Set();
      for (const { eye, column, channels } of display.layers) {
        if (painted.has(column)) {
          paint(scratch, pair[eye], 0, channels);
          screen.globalCompositeOperation = "lighter";
          screen.drawImage(scratch.canvas, column * width, 0);
        } else {
          paint(screen, pair[eye], column * width, channels);
          painted.add(column);
        }
      }
    },
    close() {
      // Safari counts canvas memory until the size is zero.
      screen.canvas.width = scratch.canvas.width = 0;
    },
  };
}

/**
 * @param {number} width
 * @param {number} height
 */
function createContext(width, height) {
  const context = createCanvas(width, height).getContext("2d");
  if (!context) throw new Error("This browser could not set up a picture to draw on.");
  return context;
}
