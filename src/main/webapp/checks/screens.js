import { pressed } from "../participant/screens.js";

/**
 * @typedef {object} Task A round of one check, as the server sets it.
 * @property {string} check
 * @property {number} round
 * @property {boolean} required
 * @property {string | null} previous the outcome that made a further try necessary
 * @property {number} items
 * @property {boolean[]} flat
 * @property {{pictureHeights: number, centimetres: number | null, measuredPictureHeights: number | null}} guidance
 *
 * @typedef {object} Setting
 * @property {HTMLElement} container
 * @property {string} url of this check, on the server
 * @property {string} display
 * @property {boolean} swapped
 *
 * @typedef {(setting: Setting, task: Task) => Promise<object>} Exercise Takes a round, and gives the answer to send.
 */

const ARROWS = { up: "↑ Top", left: "← Left", right: "→ Right", down: "↓ Bottom" };

/** Settles once the checks' own styles apply, since some of them decide what is measured. */
export const styled = new Promise((resolve) => {
  const href = new URL("checks.css", import.meta.url).href;
  document.head.append(make("link", { rel: "stylesheet", href, onload: resolve, onerror: resolve }));
});

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {...(Node | string)} children
 */
export function make(tag, properties, ...children) {
  const element = document.createElement(tag);
  element.append(...children);
  Object.assign(element, properties);
  return element;
}

/**
 * Buttons by their value. The first stands out, unless they are answers, of which none may.
 * @param {Record<string, string>} labels
 * @param {"actions" | "answers"} [kind]
 */
export function buttons(labels, kind = "actions") {
  const row = Object.entries(labels).map(([value, label]) => make("button", { value }, label));
  if (kind === "actions") row[0].className = "main";
  return make("div", { className: kind }, ...row);
}

/**
 * Replaces what the container shows. Text becomes paragraphs.
 * @param {HTMLElement} container
 * @param {string} screen its name, for styles and tests
 * @param {...(Node | string)} parts
 */
export function present(container, screen, ...parts) {
  container.replaceChildren(...parts.map((part) => (typeof part === "string" ? make("p", {}, part) : part)));
  container.dataset.screen = screen;
  container.tabIndex = -1;
  container.focus({ preventScroll: true });
}

/**
 * Shows a screen, and gives the value of the button that is pressed on it.
 * @param {HTMLElement} container
 * @param {string} screen
 * @param {string} heading
 * @param {...(Node | string)} parts
 */
export async function ask(container, screen, heading, ...parts) {
  present(container, screen, make("h2", {}, heading), ...parts);
  return answer(container);
}

/**
 * The value of the next button pressed. An arrow key presses the button for its direction, if there is one.
 * @param {HTMLElement} container
 */
export async function answer(container) {
  container.onkeydown = (event) => {
    const direction = /^Arrow(\w+)/.exec(event.key)?.[1].toLowerCase();
    const button = direction && container.querySelector(`button[value=${direction}]`);
    if (!(button instanceof HTMLElement) || event.altKey || event.metaKey) return;
    event.preventDefault();
    if (!event.repeat) button.click();
  };
  const value = await pressed(container);
  container.onkeydown = null;
  container.dataset.screen = "waiting";
  return value;
}

/** @param {string} neither the label for seeing nothing */
export const directions = (neither) => buttons({ ...ARROWS, none: neither }, "answers");

/**
 * A screen that covers the window as a clip does, with words above the picture and controls below.
 * @param {HTMLElement} container
 * @param {string} screen
 * @param {string} [words]
 * @param {...Node} controls
 */
export function stage(container, screen, words = "", ...controls) {
  const picture = make("div", { className: "picture" });
  const caption = make("p", { className: "words", role: "status" }, words);
  const foot = make("div", { className: "controls" }, ...controls);
  present(container, screen, make("div", { className: "check-stage" }, picture, caption, foot));
  return { picture, caption };
}

/**
 * Fetched before the first is shown, so that a slow connection cannot come between question and answer.
 * @param {Setting} setting
 * @param {Task} task
 * @returns {Promise<HTMLImageElement[]>}
 */
export function loadPictures({ container, url }, { round, items }) {
  present(container, "waiting", "One moment…");
  return Promise.all(
    Array.from({ length: items }, async (_, item) => {
      const picture = make("img", { src: `${url}/rounds/${round}/${item}` });
      await picture.decode().catch((cause) => {
        throw new Error("A picture could not be downloaded. Check your connection.", { cause });
      });
      return picture;
    }),
  );
}
