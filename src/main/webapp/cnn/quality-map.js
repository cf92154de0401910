import { find } from "../admin/page.js";
import { drawTimeline, segmentAt } from "./timeline.js";

/**
 * @typedef {{first_frame: number, score: number, weight: number, cubes: number[], picture: string}} Segment
 * @typedef {{lowest: number, highest: number, columns: number, rows: number, pixels_per_cube: number, segments: Segment[]}} CubeScores
 * @typedef {object} Prediction
 * @property {number} score
 * @property {{mean: number, svr_fused: number, svr_mean: number}} variants
 * @property {{name: string, higher_is_better: boolean}} scale
 * @property {string[]} notes
 * @property {CubeScores} map
 */

/** Viridis from worse to better, which colour-blind readers can follow, as can a grey print. */
const COLOURS = [
  [68, 1, 84],
  [59, 82, 139],
  [33, 145, 140],
  [94, 201, 98],
  [253, 231, 37],
];
const CUBE_PIXELS = 32;
const SEGMENT_FRAMES = 10;
const LEAST_CANVAS_WIDTH = 960;

/** @param {number} share from 0 for the worst to 1 for the best */
function colour(share) {
  const place = Math.min(1, Math.max(0, share)) * (COLOURS.length - 1);
  const low = Math.min(COLOURS.length - 2, Math.floor(place));
  return `rgb(${COLOURS[low].map((part, i) => Math.round(part + (COLOURS[low + 1][i] - part) * (place - low))).join(" ")})`;
}

/**
 * @param {Segment} segment
 * @param {CubeScores} map
 */
function picture(segment, map) {
  const canvas = document.createElement("canvas");
  canvas.width = map.columns * map.pixels_per_cube;
  canvas.height = map.rows * map.pixels_per_cube;
  const image = new ImageData(canvas.width, canvas.height);
  const levels = atob(segment.picture);
  for (let i = 0; i < levels.length; i++) {
    image.data.fill(((levels.charCodeAt(i) - 16) * 255) / 219, 4 * i, 4 * i + 3);
    image.data[4 * i + 3] = 255;
  }
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  return canvas;
}

/** Shows where and when a clip is predicted to look worse. Colours span the scores that the model learned. */
export class QualityMap {
  /** @type {Prediction | undefined} */
  #shown;
  #card;
  #space;
  #time;
  #segment;
  #overlay;

  /** @param {HTMLElement} card */
  constructor(card) {
    this.#card = card;
    this.#space = find(card, "#map-space", HTMLCanvasElement);
    this.#time = find(card, "#map-time", HTMLCanvasElement);
    this.#segment = find(card, "#map-segment", HTMLInputElement);
    this.#overlay = find(card, "#map-overlay", HTMLInputElement);
    card.addEventListener("input", () => this.#draw());
    this.#time.addEventListener("click", (event) => {
      this.#segment.valueAsNumber = segmentAt(event.offsetX / this.#time.clientWidth, Number(this.#segment.max) + 1);
      this.#draw();
    });
    this.#space.addEventListener("pointermove", (event) => this.#point(event));
    this.#space.addEventListener("pointerleave", () => this.#say("#map-pointed", ""));
    const legend = find(card, "#map-legend", HTMLCanvasElement);
    const pen = legend.getContext("2d");
    for (let x = 0; pen && x < legend.width; x++) {
      pen.fillStyle = colour(x / (legend.width - 1));
      pen.fillRect(x, 0, 1, legend.height);
    }
  }

  /**
   * @param {string} name
   * @param {Prediction} prediction
   */
  show(name, prediction) {
    this.#shown = prediction;
    const { score, variants, scale, notes, map } = prediction;
    const [worse, better] = ends(prediction);
    this.#say("#map-name", `Quality map of ${name}`);
    this.#say(
      "#map-scores",
      `Predicted ${scale.name}: ${score.toFixed(2)}, where ${scale.higher_is_better ? "higher" : "lower"} is better. Without fusion it is ${variants.mean.toFixed(2)}. The SVR gives ${variants.svr_fused.toFixed(2)}, or ${variants.svr_mean.toFixed(2)} without fusion.`,
    );
    this.#say("#map-notes", notes.join("\n")).hidden = notes.length === 0;
    this.#say("#map-worse", `Worse: ${worse.toFixed(1)}`);
    this.#say("#map-better", `Better: ${better.toFixed(1)}`);
    this.#segment.max = String(map.segments.length - 1);
    this.#segment.value = "0";
    this.#card.hidden = false;
    this.#draw();
    this.#card.focus();
  }

  hide() {
    this.#card.hidden = true;
  }

  #draw() {
    const pen = this.#space.getContext("2d");
    if (!this.#shown || !pen) return;
    const { map, scale } = this.#shown;
    const segment = map.segments[this.#segment.valueAsNumber];
    const [worse, better] = ends(this.#shown);
    const side = Math.ceil(LEAST_CANVAS_WIDTH / map.columns);
    this.#space.width = side * map.columns;
    this.#space.height = side * map.rows;
    pen.drawImage(picture(segment, map), 0, 0, this.#space.width, this.#space.height);
    pen.globalAlpha = this.#overlay.valueAsNumber;
    segment.cubes.forEach((score, place) => {
      pen.fillStyle = colour((score - worse) / (better - worse));
      pen.fillRect(side * (place % map.columns), side * Math.floor(place / map.columns), side, side);
    });
    drawTimeline(this.#time, map, this.#segment.valueAsNumber, scale.name);

    const worst = segment.cubes.reduce(
      (best, score, place) => ((score - segment.cubes[best]) * (better - worse) < 0 ? place : best),
      0,
    );
    const frames = `Frames ${segment.first_frame + 1} to ${segment.first_frame + SEGMENT_FRAMES}`;
    this.#space.ariaLabel = `${frames}: the score of each cube`;
    this.#say(
      "#map-reading",
      `${frames} score ${segment.score.toFixed(2)} and count for ${(100 * segment.weight).toFixed(1)}%. Their worst cube is ${describe(segment, map, worst)}.`,
    );
  }

  /** @param {PointerEvent} event */
  #point({ offsetX, offsetY }) {
    if (!this.#shown) return;
    const { map } = this.#shown;
    /** @type {(share: number, count: number) => number} */
    const index = (share, count) => Math.max(0, Math.min(count - 1, Math.floor(share * count)));
    const place =
      index(offsetY / this.#space.clientHeight, map.rows) * map.columns +
      index(offsetX / this.#space.clientWidth, map.columns);
    this.#say("#map-pointed", `This one is ${describe(map.segments[this.#segment.valueAsNumber], map, place)}.`);
  }

  /**
   * @param {string} selector
   * @param {string} text
   */
  #say(selector, text) {
    return Object.assign(find(this.#card, selector, HTMLElement), { textContent: text });
  }
}

/** @param {Prediction} prediction */
function ends({ map, scale }) {
  return scale.higher_is_better ? [map.lowest, map.highest] : [map.highest, map.lowest];
}

/**
 * @param {Segment} segment
 * @param {CubeScores} map
 * @param {number} place
 */
function describe(segment, map, place) {
  return `${segment.cubes[place].toFixed(2)}, at x ${CUBE_PIXELS * (place % map.columns)}, y ${CUBE_PIXELS * Math.floor(place / map.columns)}`;
}
