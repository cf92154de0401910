import { call } from "./api.js";
import { find } from "./page.js";

/**
 * Shows the API's answer to a form's values as they are typed.
 *
 * @param {HTMLFormElement} form
 */
export function runCalculator(form) {
  const output = find(form, "output", HTMLOutputElement);
  let latest = 0;

  async function update() {
    const mine = ++latest;
    const query = new URLSearchParams([...new FormData(form)].map(([key, value]) => [key, String(value)]));
    const words = await call("GET", `${form.dataset.calculator}?${query}`).then(
      (/** @type {Record<string, number>} */ answer) =>
        Math.round(answer[String(output.dataset.words)]) + String(output.dataset.after),
      (/** @type {Error} */ error) => error.message,
    );
    if (mine === latest) output.value = words;
  }

  form.addEventListener("input", update);
  form.addEventListener("submit", (event) => event.preventDefault());
  update();
}
