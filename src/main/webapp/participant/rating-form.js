import { fill, find, fromTemplate } from "./screens.js";
import { attachSlider, PERCENT, TENTHS } from "./slider.js";

/**
 * Fills the rating screen with one unanswered control per scale. Its Next button opens when all are answered.
 * @param {import("./session.js").State} state
 * @returns {Record<string, number>} the scores by scale name, which fill in as the participant answers
 */
export function buildRatingForm({ scales, rating }) {
  /** @type {Record<string, number>} */
  const scores = Object.create(null);
  const next = find("#rating button[value=next]");
  next.toggleAttribute("disabled", true);
  const controls = scales.map((scale, number) => {
    const control = fromTemplate(rating === "acr" ? "acr" : "slider");
    control.dataset.scale = scale.name;
    fill(control, { title: scale.title, question: scale.question });
    control.classList.add(rating);
    const build = rating === "acr" ? buildChoices : sliderBuilder(rating === "sscqs" ? PERCENT : TENTHS);
    build(control, scale, `scale-${number}`, (score) => {
      scores[scale.name] = score;
      next.toggleAttribute("disabled", Object.keys(scores).length < scales.length);
    });
    return control;
  });
  find("#scales").replaceChildren(...controls);
  return scores;
}

/** @typedef {(control: HTMLElement, scale: import("./session.js").Scale, id: string, onScore: (score: number) => void) => void} Builder */

/**
 * @param {import("./slider.js").Range} range
 * @returns {Builder}
 */
function sliderBuilder(range) {
  return (control, { labels }, id, onScore) => {
    const slider = find("[role=slider]", control);
    find("legend", control).id = id;
    slider.setAttribute("aria-labelledby", id);
    find(".bands", control).append(
      ...labels.map((label) => Object.assign(document.createElement("span"), { textContent: label })),
    );
    attachSlider(slider, range, labels, onScore);
  };
}

/** @type {Builder} */
function buildChoices(control, { labels }, id, onScore) {
  labels.forEach((label, place) => {
    const choice = fromTemplate("acr-choice");
    fill(choice, { label });
    Object.assign(find("input", choice), { name: id, value: place + 1, onchange: () => onScore(place + 1) });
    find(".choices", control).append(choice);
  });
}
