/** Saves the analysis of a study, or the corrections and the analysis of an upload, and then shows it. */

import { call, FieldError } from "../admin/api.js";
import { find, onSubmit, showBeside } from "../admin/page.js";

const CHOICE = ["method", "screen", "response", "predictor"];
const form = find(document, "#analysis", HTMLFormElement);

let undoing = false;
form.addEventListener("submit", ({ submitter }) => {
  undoing = submitter?.id === "undo";
});

onSubmit(form, async (values) => {
  if (undoing && !confirm("Undo every correction of how this file is read? The file and its analysis stay.")) return;
  if (values.has("predictor") && !values.get("response") && predictorsChanged()) {
    throw new FieldError("response", "Choose the scale to predict, or untick the scales to predict it from.");
  }
  const wanted = [...values].filter(([name, value]) => value && (!undoing || CHOICE.includes(name)));
  /** @type {{query: string}} */
  const saved = await call("PUT", String(form.dataset.api), {
    query: String(new URLSearchParams(wanted.map(([name, value]) => [name, String(value)]))),
    seen: form.dataset.seen,
  });
  location.assign(location.pathname + saved.query);
});

/** Predicting nothing removes a saved regression, whose ticks may stay. */
function predictorsChanged() {
  return [...form.querySelectorAll("input")].some(
    (box) => box.name === "predictor" && box.checked !== box.defaultChecked,
  );
}

const problem = document.querySelector("#problem");
if (problem instanceof HTMLElement && problem.dataset.faulty) {
  if (showBeside(form, new FieldError(problem.dataset.faulty, String(problem.textContent)))) {
    problem.textContent = "The file cannot be read with the correction that is marked below.";
  }
}
