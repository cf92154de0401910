/**
 * A display is data that both composers read: the canvas is `columns` views wide, and each layer puts some colour
 * channels of one eye into one column.
 * @typedef {{eye: import("./clip.js").Eye, column: number, channels: [boolean, boolean, boolean]}} Layer
 * @typedef {{columns: number, layers: Layer[]}} Display
 * @typedef {Record<import("./clip.js").Eye, VideoFrame>} Pair
 * @typedef {{name: "webgl" | "canvas", canvas: HTMLCanvasElement, draw(pair: Pair): void, close(): void}} Composer
 */

/** @type {Map<string, Display>} */
export const DISPLAYS = new Map([
  [
    "anaglyph",
    {
      columns: 1,
      layers: [
        { eye: "left", column: 0, channels: [true, false, false] },
        { eye: "right", column: 0, channels: [false, true, true] },
      ],
    },
  ],
  [
    "side-by-side",
    {
      columns: 2,
      layers: [
        { eye: "left", column: 0, channels: [true, true, true] },
        { eye: "right", column: 1, channels: [true, true, true] },
      ],
    },
  ],
]);

/**
 * @param {number} width
 * @param {number} height
 */
export function createCanvas(width, height) {
  return Object.assign(document.createElement("canvas"), { width, height });
}
