/** The page holds every screen as a section; one is visible at a time. */

let ended = false;

/**
 * @param {string} selector
 * @param {ParentNode} [within]
 * @returns {HTMLElement}
 */
export function find(selector, within = document) {
  const element = within.querySelector(selector);
  if (!(element instanceof HTMLElement)) throw new Error(`The page has no ${selector}.`);
  return element;
}

/**
 * A copy of a template's element.
 * @param {string} id
 */
export function fromTemplate(id) {
  const template = /** @type {HTMLTemplateElement} */ (find(`#${id}`));
  return /** @type {HTMLElement} */ (find("*", template.content).cloneNode(true));
}

/**
 * Puts text into the elements marked `data-text="name"`. One with no text is hidden.
 * @param {ParentNode} within
 * @param {Record<string, string | null>} texts
 */
export function fill(within, texts) {
  for (const [name, text] of Object.entries(texts)) {
    Object.assign(find(`[data-text="${name}"]`, within), { textContent: text, hidden: !text });
  }
}

/**
 * @param {string} id
 * @param {Record<string, string | null>} [texts]
 */
export function show(id, texts = {}) {
  const screen = find(`#${id}`);
  if (ended) return screen;
  fill(screen, texts);
  for (const section of document.querySelectorAll("main > section"))
    section.toggleAttribute("hidden", section !== screen);
  document.body.dataset.screen = id;
  // Focus follows the screen, for keyboards and screen readers.
  screen.tabIndex = -1;
  screen.focus({ preventScroll: true });
  window.scrollTo(0, 0);
  return screen;
}

/**
 * Shows a screen that nothing still under way can replace.
 * @param {string} id
 */
export function showForGood(id) {
  show(id);
  ended = true;
}

/**
 * The value of the next button pressed on a screen. Later presses do nothing.
 * @param {HTMLElement} screen
 * @returns {Promise<string>}
 */
export function pressed(screen) {
  return new Promise((resolve) => {
    screen.onclick = (event) => {
      const button = event.target instanceof Element && event.target.closest("button");
      // The second half of a double click must not answer the screen that the first half brought up.
      if (!button || event.detail > 1) return;
      screen.onclick = null;
      resolve(button.value);
    };
  });
}

/**
 * Runs a step until it succeeds, showing each failure with a button to try again.
 * @template T
 * @param {string} heading
 * @param {() => Promise<T>} step
 * @returns {Promise<T>}
 */
export async function untilDone(heading, step) {
  for (;;) {
    try {
      return await step();
    } catch (error) {
      await pressed(show("failure", { heading, message: error instanceof Error ? error.message : String(error) }));
    }
  }
}
