import { call } from "./api.js";
import { keepLive } from "./live.js";
import { find, onSubmit, reporting } from "./page.js";

const tokens = find(document, "#tokens", HTMLElement);
const tokenForm = find(document, "#new-token", HTMLFormElement);
const refresh = keepLive(tokens);

onSubmit(tokenForm, async (values) => {
  /** @type {{token: string}} */
  const created = await call("POST", "/api/tokens", { name: values.get("name") });
  find(tokenForm, "#secret code", HTMLElement).textContent = created.token;
  find(tokenForm, "#secret", HTMLElement).hidden = false;
  tokenForm.reset();
  await refresh();
});

tokens.addEventListener("click", ({ target }) => {
  if (!(target instanceof HTMLElement) || !target.dataset.revoke) return;
  if (!confirm("Scripts that use this token will stop working. Revoke it?")) return;
  reporting(find(tokenForm, ".error", HTMLElement), () => call("DELETE", `/api/tokens/${target.dataset.revoke}`).then(refresh));
});
