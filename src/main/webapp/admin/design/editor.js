import { call } from "../api.js";
import { find, onSubmit } from "../page.js";
import { basics, wording } from "./basics.js";
import { checkSections } from "./checks.js";
import { conditions, sessions, sources, training } from "./conditions.js";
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

const form = find(document, "#design", HTMLFormElement);
const fields = find(form, "fieldset", HTMLFieldSetElement);
const status = find(form, "[role=status]", HTMLElement);
const api = String(form.dataset.api);

/** @type {Study} */
let study = await call("GET", api);
let saved = JSON.stringify(study.design);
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

const changed = () => JSON.stringify(study.design) !== saved;

function showWhetherSaved() {
  if (changed()) status.textContent = "Not saved yet.";
}

/** @param {Blob | object} studyFile */
async function save(studyFile) {
  study = await call("PUT", `${api}/design?revision=${study.revision}`, studyFile);
  saved = JSON.stringify(study.design);
  draw();
  status.textContent = "Saved.";
}

addEventListener("pointerdown", () => (pointerDown = true));
for (const end of ["pointerup", "pointercancel"]) {
  addEventListener(end, () => {
    pointerDown = false;
    if (stale) redraw();
  });
}
addEventListener("beforeunload", (event) => changed() && event.preventDefault());
form.addEventListener("input", showWhetherSaved);
form.addEventListener("change", showWhetherSaved);
onSubmit(form, () => save(study.design));

const importForm = document.querySelector("#import-design");
if (importForm instanceof HTMLFormElement)
  onSubmit(importForm, (values) => save(/** @type {File} */ (values.get("file"))));
draw();
find(form, ".save-bar button", HTMLButtonElement).disabled = false;
