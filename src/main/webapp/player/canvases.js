/** @param {import("./layout.js").Size} size */
export function createCanvas({ width, height }) {
  return Object.assign(document.createElement("canvas"), { width, height });
}

/**
 * @param {import("./layout.js").Size} size
 * @param {CanvasRenderingContext2DSettings} [settings]
 */
export function createContext(size, settings) {
  const context = createCanvas(size).getContext("2d", settings);
  if (!context) throw new Error("This browser could not set up a picture to draw on.");
  return context;
}

/**
 * Makes a function that cuts a side-by-side picture into its views. Each call overwrites the last pair.
 * @param {import("./layout.js").Size} view
 * @returns {(packed: CanvasImageSource) => Record<import("./clip.js").Eye, HTMLCanvasElement>}
 */
export function unpacker(view) {
  const whole = createContext({ width: 2 * view.width, height: view.height });
  const [left, right] = [createContext(view), createContext(view)];
  return (packed) => {
    // Read once: a playing video could move on between two reads, and the eyes would get different frames.
    whole.drawImage(packed, 0, 0);
    left.drawImage(whole.canvas, 0, 0);
    right.drawImage(whole.canvas, -view.width, 0);
    return { left: left.canvas, right: right.canvas };
  };
}
