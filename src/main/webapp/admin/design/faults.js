/** Finds the control that edits a key of the study file, so that a refusal can stand beside it. */
import { causeOf, markFault } from "../page.js";

/** @type {WeakMap<object, Map<string, HTMLElement>>} */
const controls = new WeakMap();

/**
 * Notes that the control edits one key of the owner or, with no key, all of it.
 *
 * @template {HTMLElement} Control
 * @param {Control} control
 * @param {unknown} owner
 * @param {PropertyKey} [key]
 * @returns {Control}
 */
export function edits(control, owner, key = "") {
  const object = Object(owner);
  controls.set(object, (controls.get(object) ?? new Map()).set(String(key), control));
  return control;
}

/**
 * Marks the control for a key such as `conditions[3].left.qp`, or else the nearest one around it.
 *
 * @param {import("./model.js").Design} design
 * @param {import("../api.js").FieldError} error
 * @returns {boolean} false if the page shows none
 */
export function showFault(design, error) {
  const steps = error.field.split(/[.[\]]+/).filter(Boolean);
  /** @type {{control: HTMLElement | undefined, rest: string[]}[]} */
  const nearestFirst = [];
  /** @type {Record<string, unknown>} */
  let owner = design;
  for (const [i, step] of steps.entries()) {
    const rest = steps.slice(i + 1).filter((each) => !/^\d+$/.test(each));
    nearestFirst.unshift({ control: controls.get(owner)?.get(step), rest });
    owner = Object(owner[step]);
    nearestFirst.unshift({ control: controls.get(owner)?.get(""), rest });
  }
  return nearestFirst.some(
    ({ control, rest }) => control && markFault(control, [rest.join("."), causeOf(error)].filter(Boolean).join(": ")),
  );
}
