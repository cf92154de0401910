const TOP = 100;
const MIDDLE = 50;
const KEY_STEPS = new Map([
  ["ArrowLeft", -1],
  ["ArrowDown", -1],
  ["ArrowRight", 1],
  ["ArrowUp", 1],
  ["PageDown", -10],
  ["PageUp", 10],
  ["Home", -TOP],
  ["End", TOP],
]);

/**
 * Makes an element a slider from 0 to 100 that has no value until touched. A native range input cannot do this: it
 * always holds a value, which anchors ratings, and it is silent when that very value is chosen.
 * @param {HTMLElement} slider
 * @param {string[]} labels of equal bands, lowest first
 * @param {(score: number) => void} onScore
 */
export function attachSlider(slider, labels, onScore) {
  let score = MIDDLE;

  /** @param {number} wanted */
  function set(wanted) {
    score = Math.max(0, Math.min(TOP, Math.round(wanted)));
    const label = labels[Math.min(labels.length - 1, Math.floor((score / TOP) * labels.length))];
    slider.classList.add("touched");
    slider.style.setProperty("--score", `${score}%`);
    slider.setAttribute("aria-valuenow", String(score));
    slider.setAttribute("aria-valuetext", `${score}, ${label}`);
    onScore(score);
  }

  /** @param {PointerEvent} event */
  function follow(event) {
    const { left, width } = slider.getBoundingClientRect();
    set(((event.clientX - left) / width) * TOP);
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
    set(score + step);
  });
}
