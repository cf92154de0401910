import { createContext } from "./canvases.js";
import { PLAIN_RED_CYAN } from "./displays.js";

/** @typedef {import("./layout.js").Pair} Pair */

/**
 * Composes with Canvas 2D, which is several times faster than WebGL emulated in software.
 * @param {import("./layout.js").Layout} layout
 * @returns {import("./layout.js").Composer}
 */
export function canvasComposer(layout) {
  const screen = createContext(layout);
  const [first] = layout.panes;
  const readsPixels = Array.isArray(first.content) && first.content !== PLAIN_RED_CYAN;
  const scratch = createContext(first, { willReadFrequently: readsPixels });
  const rightRows = stripes(scratch, (layout.firstLeftRow + 1 + first.y) & 1);

  /**
   * @param {import("./layout.js").Pane} pane
   * @param {Pair} pair
   */
  function drawPane({ x, y, width, height, content }, pair) {
    screen.globalCompositeOperation = "source-over";
    if (content === "left" || content === "right") {
      screen.drawImage(pair[content], x, y, width, height);
    } else if (content === "rows") {
      screen.drawImage(pair.left, x, y, width, height);
      paintThrough(scratch, pair.right, "destination-in", rightRows);
      screen.drawImage(scratch.canvas, x, y);
    } else if (content === PLAIN_RED_CYAN) {
      paintThrough(screen, pair.left, "multiply", "#f00");
      paintThrough(scratch, pair.right, "multiply", "#0ff");
      screen.globalCompositeOperation = "lighter";
      screen.drawImage(scratch.canvas, x, y);
    } else {
      const [left, right] = [pair.left, pair.right].map((view) => {
        scratch.drawImage(view, 0, 0, width, height);
        return scratch.getImageData(0, 0, width, height);
      });
      mixInto(left.data, right.data, content);
      screen.putImageData(left, x, y);
    }
  }

  return {
    name: "canvas",
    canvas: screen.canvas,
    draw(pair) {
      for (const pane of layout.panes) drawPane(pane, pair);
    },
    close() {
      // Safari counts canvas memory until the size is zero.
      screen.canvas.width = scratch.canvas.width = 0;
    },
  };
}

/**
 * Fills a canvas with what a mask lets through of a view.
 * @param {CanvasRenderingContext2D} context
 * @param {CanvasImageSource} view
 * @param {GlobalCompositeOperation} operation
 * @param {string | CanvasPattern} mask
 */
function paintThrough(context, view, operation, mask) {
  const { width, height } = context.canvas;
  context.globalCompositeOperation = "source-over";
  context.drawImage(view, 0, 0, width, height);
  context.globalCompositeOperation = operation;
  context.fillStyle = mask;
  context.fillRect(0, 0, width, height);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {number} opaqueRow 0 or 1
 */
function stripes(context, opaqueRow) {
  const tile = createContext({ width: 64, height: 2 });
  tile.fillRect(0, opaqueRow, 64, 1);
  return /** @type {CanvasPattern} */ (context.createPattern(tile.canvas, "repeat"));
}

/**
 * @param {Uint8ClampedArray} left is overwritten with the result
 * @param {Uint8ClampedArray} right
 * @param {import("./displays.js").Mix} mix
 */
function mixInto(left, right, mix) {
  // Whole numbers in plain variables, since this runs ten million times a second.
  const [[r0, r1, r2, r3, r4, r5], [g0, g1, g2, g3, g4, g5], [b0, b1, b2, b3, b4, b5]] = mix.map((row) =>
    row.map((weight) => Math.round(weight * 65536) | 0),
  );
  for (let at = 0; at < left.length; at += 4) {
    const lr = left[at],
      lg = left[at + 1],
      lb = left[at + 2],
      rr = right[at],
      rg = right[at + 1],
      rb = right[at + 2];
    left[at] = (r0 * lr + r1 * lg + r2 * lb + r3 * rr + r4 * rg + r5 * rb + 32768) >> 16;
    left[at + 1] = (g0 * lr + g1 * lg + g2 * lb + g3 * rr + g4 * rg + g5 * rb + 32768) >> 16;
    left[at + 2] = (b0 * lr + b1 * lg + b2 * lb + b3 * rr + b4 * rg + b5 * rb + 32768) >> 16;
  }
}
