import { call, FieldError } from "../api.js";
import { confirmingLosses } from "../losses.js";
import { find, markFault, onSubmit } from "../page.js";
import { basics, wording } from "./basics.js";
import { checkSections } from "./checks.js";
import { conditions, sessions, sources, training } from "./conditions.js";
import { showFault } from "./faults.js";
import { fieldworkSections } from "./fieldwork.js";
import { groups, scales } from "./scales.js";

/** @typedef {{design: import("./model.js").Design, revision: string}} Study */

const SECTIONS = [
  basics,
  conditions,
  scales,
  groups,
  sessions,
  training,
  sources,
  wording,
  ...checkSections,
  ...fieldworkSections,
];
const CONTROLS = "input, select, textarea, button";
const NOT_SAVED = "Not saved: see the marked field.";

const form = find(document, "#design", HTMLFormElement);
const fields = find(form, "fieldset", HTMLFieldSetElement);
const status = find(form, "[role=status]", HTMLElement);
const api = String(form.dataset.api);

/** @type {Study} */
let study = await call("GET", api);
/** @type {Record<string, unknown>} */
let saved = structuredClone(study.design);
let pointerDown = false;
let stale = false;

function draw() {
  const focused = [...fields.querySelectorAll(CONTROLS)].indexOf(/** @type {Element} */ (document.activeElement));
  fields.replaceChildren(...SECTIONS.map((section) => section(study.design, redraw)));
  const successor = fields.querySelectorAll(CONTROLS)[focused];
  if (successor instanceof HTMLElement) successor.focus({ preventScroll: true });
  stale = false;
  showWhetherSaved();
}

/** Leaving a renamed field redraws the form, which must wait until the click or Tab that left it has landed. */
function redraw() {
  stale = true;
  if (!pointerDown) setTimeout(() => stale && draw());
}

/** The top-level keys that differ from the saved design, with their values. */
const changes = () =>
  Object.entries(study.design).filter(([key, value]) => JSON.stringify(value) !== JSON.stringify(saved[key]));

function showWhetherSaved() {
  status.textContent = changes().length > 0 ? "Not saved yet." : "";
}

/**
 * @param {string} question asked if the change removes something
 * @param {string} method
 * @param {Blob | object} body
 */
async function save(question, method, body) {
  const focused = document.activeElement;
  // The answer replaces the form, and would take with it whatever was typed while waiting.
  fields.inert = true;
  try {
    study = await confirmingLosses(question, (confirmed) =>
      call(method, `${api}/design?${new URLSearchParams({ revision: study.revision, confirmed })}`, body),
    );
  } finally {
    fields.inert = false;
    if (focused instanceof HTMLElement) focused.focus({ preventScroll: true });
  }
  saved = structuredClone(study.design);
  draw();
  status.textContent = "Saved.";
}

async function saveChanges() {
  const unfit = fields.querySelector("input:invalid");
  if (unfit instanceof HTMLInputElement) {
    status.textContent = NOT_SAVED;
    markFault(unfit, unfit.validationMessage);
    return;
  }
  try {
    await save("Save the design?", "PATCH", Object.fromEntries(changes()));
  } catch (error) {
    if (!(error instanceof FieldError && showFault(study.design, error))) throw error;
    status.textContent = NOT_SAVED;
  }
}

addEventListener("pointerdown", () => (pointerDown = true));
for (const end of ["pointerup", "pointercancel"]) {
  addEventListener(end, () => {
    pointerDown = false;
    if (stale) redraw();
  });
}
addEventListener("beforeunload", (event) => changes().length > 0 && event.preventDefault());
form.addEventListener("input", showWhetherSaved);
form.addEventListener("change", showWhetherSaved);
onSubmit(form, saveChanges);

const importForm = document.querySelector("#import-design");
if (importForm instanceof HTMLFormElement)
  onSubmit(importForm, (values) => save("Import the file?", "PUT", /** @type {File} */ (values.get("file"))));
draw();
find(form, ".save-bar button", HTMLButtonElement).disabled = false;
