/**
 * @typedef {object} Range
 * @property {number} bottom
 * @property {number} top
 * @property {number} stepsPerPoint
 * @property {(score: number) => number} label which of the five a score falls under, from 0
 */

/** @type {Range} */
export const PERCENT = { bottom: 0, top: 100, stepsPerPoint: 1, label: (score) => Math.min(4, Math.floor(score / 20)) };

/** @type {Range} */
export const TENTHS = { bottom: 1, top: 5, stepsPerPoint: 10, label: (score) => Math.round(score) - 1 };

const KEY_STEPS = new Map([
  ["ArrowLeft", -1],
  ["ArrowDown", -1],
  ["ArrowRight", 1],
  ["ArrowUp", 1],
  ["PageDown", -10],
  ["PageUp", 10],
  ["Home", -Infinity],
  ["End", Infinity],
]);

/**
 * Makes an element a slider that has no value until touched. A native range input cannot do this: it
 * always holds a value, which anchors ratings, and it is silent when that very value is chosen.
 * @param {HTMLElement} slider
 * @param {Range} range
 * @param {string[]} labels lowest first
 * @param {(score: number) => void} onScore
 */
export function attachSlider(slider, range, labels, onScore) {
  const { bottom, top, stepsPerPoint } = range;
  let score = (bottom + top) / 2;
  slider.setAttribute("aria-valuemin", String(bottom));
  slider.setAttribute("aria-valuemax", String(top));
  slider.setAttribute("aria-valuenow", String(score));

  /** @param {number} wanted */
  function set(wanted) {
    score = Math.max(bottom, Math.min(top, Math.round(wanted * stepsPerPoint) / stepsPerPoint));
    const label = labels[range.label(score)];
    slider.classList.add("touched");
    slider.style.setProperty("--score", `${(100 * (score - bottom)) / (top - bottom)}%`);
    slider.setAttribute("aria-valuenow", String(score));
    slider.setAttribute("aria-valuetext", `${score}, ${label}`);
    onScore(score);
  }

  /** @param {PointerEvent} event */
  function follow(event) {
    const { left, width } = slider.getBoundingClientRect();
    set(bottom + ((event.clientX - left) / width) * (top - bottom));
  }

  slider.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    slider.setPointerCapture(event.pointerId);
    follow(event);
  });
  slider.addEventListener("pointermove", (event) => {
    if (slider.hasPointerCapture(event.pointerId)) follow(event);
  });
  slider.addEventListener("keydown", (event) => {
    const step = KEY_STEPS.get(event.key);
    if (step === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    set(score + step / stepsPerPoint);
  });
}
