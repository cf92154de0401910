/** The time half of a quality map. Lengths are in the canvas's own pixels, about two to one of the page's. */

const WIDTH = 1000;
const LEFT = 120;
const RIGHT = 980;
const TOP = 20;
const SCORES_BOTTOM = 350;
const WEIGHTS_TOP = 375;
const BOTTOM = 440;
const MOST_FRAME_LABELS = 8;
const SCORE_STEPS = 4;

/**
 * @param {number} share of the canvas's width
 * @param {number} count of segments
 */
export function segmentAt(share, count) {
  return Math.max(0, Math.min(count - 1, Math.floor(((share * WIDTH - LEFT) / (RIGHT - LEFT)) * count)));
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {import("./quality-map.js").CubeScores} map
 * @param {number} chosen
 * @param {string} scaleName
 */
export function drawTimeline(canvas, { segments, lowest, highest }, chosen, scaleName) {
  const pen = canvas.getContext("2d");
  if (!pen) return;
  const bands = segments.map(({ cubes }) => {
    const sorted = Float64Array.from(cubes).sort();
    return [0.1, 0.9].map((share) => sorted[Math.round(share * (sorted.length - 1))]);
  });
  const shown = [lowest, highest, ...bands.flat(), ...segments.map(({ score }) => score)];
  const [low, high] = [shown.reduce((a, b) => Math.min(a, b)), shown.reduce((a, b) => Math.max(a, b))];
  const heaviest = segments.reduce((most, { weight }) => Math.max(most, weight), 0);
  const column = (RIGHT - LEFT) / segments.length;
  /** @param {number} score */
  const y = (score) => SCORES_BOTTOM - ((score - low) / (high - low)) * (SCORES_BOTTOM - TOP);
  /** @type {(colour: string, x: number, top: number, width: number, bottom: number) => void} */
  const box = (colour, x, top, width, bottom) => {
    pen.fillStyle = colour;
    pen.fillRect(x, top, width, bottom - top);
  };
  /** @type {(words: string, x: number, middle: number, align: CanvasTextAlign) => void} */
  const text = (words, x, middle, align) => {
    Object.assign(pen, {
      fillStyle: "#1d2630",
      textAlign: align,
      textBaseline: "middle",
      font: "22px system-ui, sans-serif",
    });
    pen.fillText(words, x, middle);
  };

  pen.clearRect(0, 0, canvas.width, canvas.height);
  box("#fdf3d9", LEFT + chosen * column, TOP, Math.max(2, column), BOTTOM);
  for (let step = 0; step <= SCORE_STEPS; step++) {
    const score = low + ((high - low) * step) / SCORE_STEPS;
    box("#d8dde3", LEFT, y(score), RIGHT - LEFT, y(score) + 1);
    text(score.toFixed(high - low < 2 ? 2 : 1), LEFT - 10, y(score), "right");
  }
  pen.beginPath();
  segments.forEach(({ score, weight, first_frame }, i) => {
    const x = LEFT + i * column;
    box("#0072b240", x, y(bands[i][1]), column, y(bands[i][0]));
    box("#56626f", x + 0.1 * column, BOTTOM - (weight / heaviest) * (BOTTOM - WEIGHTS_TOP), 0.8 * column, BOTTOM);
    pen.lineTo(x, y(score));
    pen.lineTo(x + column, y(score));
    if (i % Math.ceil(segments.length / MOST_FRAME_LABELS) === 0)
      text(String(first_frame + 1), x, BOTTOM + 22, "center");
  });
  Object.assign(pen, { strokeStyle: "#0072b2", lineWidth: 4 }).stroke();
  text("Weight", LEFT - 10, (WEIGHTS_TOP + BOTTOM) / 2, "right");
  text("Frame", (LEFT + RIGHT) / 2, BOTTOM + 58, "center");
  pen.save();
  pen.translate(16, (TOP + SCORES_BOTTOM) / 2);
  pen.rotate(-Math.PI / 2);
  text(scaleName, 0, 0, "center");
  pen.restore();
}
