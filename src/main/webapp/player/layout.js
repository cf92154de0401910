/**
 * @typedef {{width: number, height: number}} Size
 * @typedef {Size & {top: number}} Room The space on the screen, in device pixels.
 * @typedef {import("./clip.js").Eye | "rows" | import("./displays.js").Mix} Content
 * @typedef {Size & {x: number, y: number, content: Content}} Pane
 * @typedef {object} Layout What both composers draw.
 * @property {number} width of the canvas
 * @property {number} height
 * @property {Pane[]} panes
 * @property {number} firstLeftRow 0 or 1: where rows alternate, the first of the canvas that is the left eye's
 * @property {boolean} fills the canvas is stretched over the room, and not fitted into it
 * @property {Size} shown one view on the screen, in device pixels
 *
 * @typedef {Record<import("./clip.js").Eye, VideoFrame | HTMLCanvasElement>} Pair
 * @typedef {{name: "webgl" | "canvas", canvas: HTMLCanvasElement, draw(pair: Pair): void, close(): void}} Composer
 */

/**
 * @param {import("./displays.js").Display} display
 * @param {Size} view
 * @param {Room} room
 * @returns {Layout}
 */
export function layOut({ layout, mix, crossed, squeezed }, view, room) {
  if (layout === "rows") return interleaved(view, room);
  const [columns, rows] = [layout === "across" ? 2 : 1, layout === "stacked" ? 2 : 1];
  // A TV splits the screen, not the picture. Margins around the pair would shift the views against each other, so
  // each view gets its own, in a cell of the screen's shape.
  const cell = squeezed ? scaled(room, 1 / fit(view, room)) : view;
  const canvas = { width: columns * cell.width, height: rows * cell.height };
  /** @type {Content[]} */
  const contents = columns * rows === 1 ? [mix ?? "left"] : crossed ? ["right", "left"] : ["left", "right"];
  const { x, y } = centred(view, cell);
  return {
    ...canvas,
    panes: contents.map((content, place) => ({
      x: x + place * (columns - 1) * cell.width,
      y: y + place * (rows - 1) * cell.height,
      width: view.width,
      height: view.height,
      content,
    })),
    firstLeftRow: 0,
    fills: Boolean(squeezed),
    shown: squeezed
      ? scaled({ width: view.width / columns, height: view.height / rows }, fit(view, room))
      : scaled(view, fit(canvas, room)),
  };
}

/**
 * The polarisers belong to the screen's rows, so the canvas has the room's own pixels and the browser scales nothing.
 * @param {Size} view
 * @param {Room} room
 * @returns {Layout}
 */
function interleaved(view, room) {
  const shown = scaled(view, fit(view, room));
  return {
    width: room.width,
    height: room.height,
    panes: [{ ...centred(shown, room), ...shown, content: "rows" }],
    firstLeftRow: room.top & 1,
    fills: true,
    shown,
  };
}

/**
 * @param {Size} inner
 * @param {Size} outer
 */
const fit = (inner, outer) => Math.min(outer.width / inner.width, outer.height / inner.height);

/**
 * @param {Size} size
 * @param {number} factor
 */
const scaled = ({ width, height }, factor) => ({
  width: Math.round(width * factor),
  height: Math.round(height * factor),
});

/**
 * @param {Size} inner
 * @param {Size} outer
 */
const centred = (inner, outer) => ({ x: (outer.width - inner.width) >> 1, y: (outer.height - inner.height) >> 1 });
