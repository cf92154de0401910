/** Small tools that every admin page uses. */
import { Declined, FieldError } from "./api.js";

let faultsMarked = 0;

/**
 * @template {Element} T
 * @param {ParentNode} parent
 * @param {string} selector
 * @param {new () => T} type
 * @returns {T}
 */
export function find(parent, selector, type) {
  const element = parent.querySelector(selector);
  if (!(element instanceof type)) throw new Error(`The page has no ${selector}`);
  return element;
}

/**
 * Runs the action, and shows in the notice why it failed.
 *
 * @param {HTMLElement} notice
 * @param {() => Promise<unknown>} action
 */
export async function reporting(notice, action) {
  notice.hidden = true;
  try {
    await action();
  } catch (error) {
    if (error instanceof Declined) return;
    notice.textContent = error instanceof Error ? error.message : String(error);
    notice.hidden = false;
    notice.scrollIntoView({ block: "nearest" });
  }
}

/**
 * Handles a form in the page, one submission at a time, so that a refusal loses nothing that was typed.
 *
 * @param {HTMLFormElement} form
 * @param {(values: FormData) => Promise<unknown>} action
 */
export function onSubmit(form, action) {
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (form.ariaBusy === "true") return;
    form.ariaBusy = "true";
    clearFieldErrors(form);
    await reporting(find(form, ".notice.error", HTMLElement), async () => {
      try {
        await action(new FormData(form));
      } catch (error) {
        if (!(error instanceof FieldError && showBeside(form, error))) throw error;
      }
    });
    form.ariaBusy = "false";
  });
}

/**
 * Marks the control whose name or `data-field` is the error's field, and puts the message after it.
 *
 * @param {HTMLFormElement} form
 * @param {FieldError} error
 * @returns {boolean} false if the form shows no such control
 */
export function showBeside(form, { field, message }) {
  const quoted = CSS.escape(field);
  const control = form.querySelector(`[name="${quoted}"], [data-field="${quoted}"]`);
  return control instanceof HTMLElement && markFault(control, message);
}

/**
 * For a form that edits one clip, whose controls are named for the last part of a key in the study file.
 *
 * @param {HTMLFormElement} form
 * @param {unknown} error
 * @returns {boolean} false if the error is not about one of its controls
 */
export function showBesideKey(form, error) {
  if (!(error instanceof FieldError)) return false;
  return showBeside(form, new FieldError(error.field.replace(/.*\./, ""), causeOf(error)));
}

/**
 * The message without its key, which its place on the page makes needless.
 *
 * @param {FieldError} error
 */
export function causeOf({ field, message }) {
  return message.startsWith(`${field}: `) ? message.slice(field.length + 2) : message;
}

/**
 * @param {HTMLElement} control
 * @param {string} message
 * @returns {boolean} false if the control is not shown
 */
export function markFault(control, message) {
  control.closest("details")?.setAttribute("open", "");
  if (!control.checkVisibility()) return false;
  const words = Object.assign(document.createElement("p"), {
    className: "field-error",
    id: `field-error-${++faultsMarked}`,
    role: "alert",
    textContent: message,
  });
  (control.closest("label") ?? control).after(words);
  control.ariaInvalid = "true";
  control.setAttribute("aria-describedby", words.id);
  control.focus();
  words.scrollIntoView({ block: "nearest" });
  return true;
}

/** @param {ParentNode} form */
export function clearFieldErrors(form) {
  for (const words of form.querySelectorAll(".field-error")) words.remove();
  for (const control of form.querySelectorAll("[aria-invalid]")) {
    control.removeAttribute("aria-invalid");
    control.removeAttribute("aria-describedby");
  }
}
