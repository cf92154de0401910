import { call } from "./api.js";
import { keepLive } from "./live.js";
import { find, reporting } from "./page.js";
import { SourceForm } from "./source-form.js";
import { pickFile, upload } from "./uploads.js";

const live = find(document, "#live", HTMLElement);
const api = String(live.dataset.api);
const refresh = keepLive(live);
const form = document.querySelector("#add-source");
const sourceForm = form instanceof HTMLFormElement ? new SourceForm(form, api, refresh) : undefined;

/** @param {HTMLButtonElement} button */
async function act(button) {
  const source = button.closest("tr")?.dataset.source ?? "";
  const sourceApi = `${api}/sources/${encodeURIComponent(source)}`;
  switch (button.dataset.action) {
    case "replace":
      return sourceForm?.replace(source);
    case "remove":
      return call("DELETE", sourceApi).then(refresh);
    case "retry":
      return call("POST", `${sourceApi}/retry`).then(refresh);
    case "upload": {
      const file = await pickFile();
      return file && upload(api, String(button.dataset.path), file).then(refresh);
    }
    default:
      await call("POST", `${api}/${button.dataset.action}`);
      location.reload();
  }
}

live.addEventListener("click", ({ target }) => {
  if (!(target instanceof HTMLButtonElement) || !target.dataset.action) return;
  if (target.dataset.confirm && !confirm(target.dataset.confirm)) return;
  reporting(find(document, "#page-error", HTMLElement), () => act(target));
});
