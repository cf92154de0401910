/** The account page and a study's access page. */
import { call } from "./api.js";
import { find, onSubmit, reporting } from "./page.js";

/** @typedef {{token?: string, password?: string} | null} Answer */

/**
 * Shows a secret that came back, and brings the lists up to date. A reload would lose the secret.
 *
 * @param {HTMLFormElement} form
 * @param {Answer} answer
 */
async function show(form, answer) {
  const secret = answer?.token ?? answer?.password;
  if (secret) {
    find(form, ".secret code", HTMLElement).textContent = secret;
    find(form, ".secret", HTMLElement).hidden = false;
  }
  form.reset();
  const fresh = new DOMParser().parseFromString(await (await fetch(location.href)).text(), "text/html");
  for (const part of fresh.querySelectorAll("[data-refreshed]")) document.getElementById(part.id)?.replaceWith(part);
}

/** @type {Record<string, (form: HTMLFormElement, values: Record<string, FormDataEntryValue>) => Promise<void>>} */
const FORMS = {
  "new-token": async (form, values) => show(form, await call("POST", "/api/tokens", values)),
  "new-account": async (form, values) => show(form, await call("POST", "/api/accounts", values)),
  share: async (form, { name }) =>
    show(form, await call("PUT", `${form.dataset.api}/${encodeURIComponent(String(name))}`)),
  password: (_, values) => call("PUT", "/api/accounts/me/password", values).then(() => location.assign("/login")),
};

for (const form of document.forms) {
  if (form.id in FORMS) onSubmit(form, (values) => FORMS[form.id](form, Object.fromEntries(values)));
}

document.addEventListener("click", ({ target }) => {
  if (!(target instanceof HTMLButtonElement)) return;
  const { form, dataset } = target;
  if (!form || !dataset.url || !confirm(dataset.confirm)) return;
  reporting(find(form, ".error", HTMLElement), async () =>
    show(form, await call(String(dataset.method), String(dataset.url))),
  );
});
