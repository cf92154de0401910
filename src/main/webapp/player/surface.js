import { canvasComposer } from "./canvas-composer.js";
import { createCanvas } from "./canvases.js";
import { displayNamed } from "./displays.js";
import { layOut } from "./layout.js";
import { webglComposer } from "./webgl-composer.js";

/**
 * @typedef {object} SurfaceOptions
 * @property {boolean} [swapped] each eye is given the other's place, for glasses that are the other way round
 * @property {boolean} [flat] both eyes are given the left view
 * @property {"auto" | "webgl" | "canvas"} [renderer] "auto" takes WebGL only on a real GPU
 * @property {(canvas: HTMLCanvasElement) => void} [onDraw] called after each pair, while its pixels can be read
 * @property {() => void} [onBlank] called when a change of size has wiped the picture
 */

const MID_GREY = "#808080";

/** Shows pairs of pictures in a container, composed for one display. Clips and the checks' stills both go through it. */
export class Surface {
  #container;
  #display;
  #view;
  #options;
  #layout;
  #composer;
  #observer;

  /**
   * @param {HTMLElement} container its content is replaced
   * @param {string} displayName
   * @param {import("./layout.js").Size} view
   * @param {SurfaceOptions} options
   */
  constructor(container, displayName, { width, height }, options) {
    this.#container = container;
    this.#display = displayNamed(displayName);
    this.#view = { width, height };
    this.#options = options;
    this.#layout = layOut(this.#display, this.#view, roomIn(container));
    this.#composer = this.#mountComposer();
    this.#observer = new ResizeObserver(([entry]) => this.#refit(roomIn(container, entry)));
    const exact = "devicePixelContentBoxSize" in ResizeObserverEntry.prototype;
    this.#observer.observe(container, { box: exact ? "device-pixel-content-box" : "content-box" });
  }

  get renderer() {
    return this.#composer.name;
  }

  /** One view on the screen, in device pixels. */
  get shown() {
    return this.#layout.shown;
  }

  /** False once something else has taken the container. */
  get connected() {
    return this.#composer.canvas.isConnected;
  }

  /** @param {import("./layout.js").Pair} pair */
  draw({ left, right }) {
    const { swapped, flat, onDraw } = this.#options;
    if (flat || this.#display.layout === "single") this.#composer.draw({ left, right: left });
    else this.#composer.draw(swapped ? { left: right, right: left } : { left, right });
    onDraw?.(this.#composer.canvas);
  }

  /** Leaves grey rather than the last frame, which would be judged as a still. */
  close() {
    this.#observer.disconnect();
    if (this.connected) this.#mount(createCanvas(this.#layout));
    this.#composer.close();
  }

  /** @param {import("./layout.js").Room} room */
  #refit(room) {
    if (!this.connected) return;
    const before = this.#layout;
    this.#layout = layOut(this.#display, this.#view, room);
    const { width, height, firstLeftRow } = this.#layout;
    if (width === before.width && height === before.height && firstLeftRow === before.firstLeftRow) return;
    this.#composer.close();
    this.#composer = this.#mountComposer();
    this.#options.onBlank?.();
  }

  #mountComposer() {
    const { renderer = "auto" } = this.#options;
    const webgl = renderer === "canvas" ? null : webglComposer(this.#layout, renderer === "webgl");
    if (!webgl && renderer === "webgl") throw new Error("This browser has no WebGL.");
    const composer = webgl ?? canvasComposer(this.#layout);
    this.#mount(composer.canvas);
    return composer;
  }

  /** @param {HTMLCanvasElement} canvas */
  #mount(canvas) {
    Object.assign(canvas.style, {
      display: "block",
      width: "100%",
      height: "100%",
      objectFit: this.#layout.fills ? "fill" : "contain",
      imageRendering: this.#display.layout === "rows" ? "pixelated" : "auto",
      background: MID_GREY,
    });
    this.#container.replaceChildren(canvas);
  }
}

/**
 * At a fractional pixel ratio only the browser knows which pixels it gave an element, so its count is preferred.
 * @param {HTMLElement} container
 * @param {ResizeObserverEntry} [entry]
 * @returns {import("./layout.js").Room}
 */
function roomIn(container, entry) {
  const box = container.getBoundingClientRect();
  const [left, top, right, bottom] = [box.left, box.top, box.right, box.bottom].map((edge) =>
    Math.round(edge * devicePixelRatio),
  );
  const counted = entry?.devicePixelContentBoxSize?.[0];
  // Developer tools that emulate a pixel ratio leave it out of that count.
  const trusted = counted && Math.abs(counted.inlineSize - (right - left)) <= 2;
  return {
    width: Math.max(1, trusted ? counted.inlineSize : right - left),
    height: Math.max(1, trusted ? counted.blockSize : bottom - top),
    top,
  };
}
