import { call } from "./api.js";
import { runCalculator } from "./calculators.js";
import { confirmDeletion } from "./deletion.js";
import { keepLive } from "./live.js";
import { confirmingLosses } from "./losses.js";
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
  const condition = button.closest("[data-condition]")?.getAttribute("data-condition") ?? "";
  const sourceApi = `${api}/sources/${encodeURIComponent(source)}`;
  switch (button.dataset.action) {
    case "replace":
      return sourceForm?.replace(source, condition);
    case "remove":
      return confirmingLosses(`Remove ${condition ? `the clip for ${condition} from ` : ""}${source}?`, (confirmed) =>
        call("DELETE", `${sourceApi}?${new URLSearchParams({ confirmed, ...(condition && { condition }) })}`),
      ).then(refresh);
    case "retry":
      return call("POST", `${sourceApi}/retry`).then(refresh);
    case "upload": {
      const [path, file] = [String(button.dataset.path), await pickFile()];
      if (!file) return;
      /** @type {{stored: boolean}} */
      const { stored } = await call("GET", `${api}/files?${new URLSearchParams({ path })}`);
      if (stored) throw new Error(`${path} has been uploaded elsewhere meanwhile. To change it, press Replace.`);
      return upload(api, path, file).then(refresh);
    }
    case "resupply": {
      const file = await pickFile();
      return file && upload(`${api}/damaged`, String(button.dataset.path), file).then(refresh);
    }
    case "delete":
      return (await confirmDeletion(api)) && call("DELETE", api).then(() => location.assign("/admin"));
    default: {
      /** @type {{slug: string}} */
      const study = await call("POST", `${api}/${button.dataset.action}`);
      location.assign(`/admin/studies/${study.slug}`);
    }
  }
}

document.addEventListener("click", async ({ target }) => {
  if (!(target instanceof HTMLButtonElement) || !target.dataset.action || target.ariaBusy === "true") return;
  if (target.dataset.confirm && !confirm(target.dataset.confirm)) return;
  target.ariaBusy = "true";
  await reporting(find(document, "#page-error", HTMLElement), () => act(target));
  target.ariaBusy = null;
});

for (const each of document.forms) {
  if (each.dataset.calculator) runCalculator(each);
}
