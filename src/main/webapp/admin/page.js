/** Small tools that every admin page uses. */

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
    await reporting(find(form, ".notice.error", HTMLElement), () => action(new FormData(form)));
    form.ariaBusy = "false";
  });
}
