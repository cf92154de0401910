import { call } from "../admin/api.js";
import { keepLive } from "../admin/live.js";
import { find, onSubmit, reporting } from "../admin/page.js";
import { upload } from "../admin/uploads.js";
import { blaming, counted } from "../report/wording.js";
import { QualityMap } from "./quality-map.js";

const train = find(document, "#train", HTMLFormElement);

onSubmit(train, async (values) => {
  const numbers = ["epochs", "cubes", "splits", "seed"]
    .filter((name) => values.get(name))
    .map((name) => [name, Number(values.get(name))]);
  /** @type {{id: number}} */
  const run = await call("POST", String(train.dataset.api), {
    scale: values.get("scale"),
    ...Object.fromEntries(numbers),
  });
  const address = new URLSearchParams(location.search);
  address.set("run", String(run.id));
  location.assign(`?${address}`);
});

if (document.querySelector("#runs")) followRuns();

/** @param {DOMStringMap} row */
async function deletionOf({ api, run }) {
  /** @type {[{has_model: boolean}, unknown[]]} */
  const [status, clips] = await Promise.all([call("GET", String(api)), call("GET", `${api}/clips`)]);
  const trained = status.has_model ? "its model, its evaluation" : "its training so far";
  return `Delete run ${run}, with ${trained} and ${counted(clips.length, "scored clip")}? This cannot be undone.`;
}

function followRuns() {
  const refreshRuns = keepLive(find(document, "#runs", HTMLElement));
  const refreshClips = keepLive(find(document, "#clips", HTMLElement));
  const clipsApi = String(find(document, "#scoring", HTMLElement).dataset.api);
  const map = new QualityMap(find(document, "#map", HTMLElement));
  takeClips(find(document, "#score", HTMLFormElement), clipsApi, refreshClips);

  /**
   * @param {string} action
   * @param {DOMStringMap} row
   */
  async function act(action, row) {
    switch (action) {
      case "map":
        return map.show(String(row.name), await call("GET", `${clipsApi}/${row.clip}`));
      case "delete-clip":
        if (!confirm(`Delete the score and the quality map of ${row.name}, and any files uploaded for it?`)) return;
        map.hide();
        return call("DELETE", `${clipsApi}/${row.clip}`).then(refreshClips);
      case "delete-run":
        if (!confirm(await deletionOf(row))) return;
        return call("DELETE", String(row.api)).then(() => location.assign(location.pathname));
      default:
        return call("POST", `${row.api}/${action}`).then(refreshRuns);
    }
  }

  document.addEventListener("click", async ({ target }) => {
    if (!(target instanceof HTMLButtonElement)) return;
    const [action, row] = [target.dataset.action, target.closest("tr")];
    if (action && row) await reporting(find(document, "#page-error", HTMLElement), () => act(action, row.dataset));
  });
}

/**
 * @param {HTMLFormElement} form
 * @param {string} api
 * @param {() => Promise<void>} refresh
 */
function takeClips(form, api, refresh) {
  const kind = find(form, "[name=kind]", HTMLSelectElement);
  const shape = () => (["pair", "stimulus"].includes(kind.value) ? kind.value : "packed");
  const showFields = () => {
    for (const label of form.querySelectorAll("label")) {
      if (!label.dataset.for) continue;
      label.hidden = label.dataset.for !== shape();
      label.control?.toggleAttribute("disabled", label.hidden);
    }
  };
  kind.addEventListener("change", showFields);
  showFields();

  onSubmit(form, async (values) => {
    if (shape() === "stimulus") return call("POST", api, { stimulus: values.get("stimulus") }).then(refresh);
    const files = [...values].flatMap(([path, file]) => (file instanceof File ? [{ path, file }] : []));
    const name = files
      .map(({ file }) => file.name)
      .join(" + ")
      .slice(0, 200);
    /** @type {{id: number}} */
    const clip = await call("POST", api, { name, layout: shape() === "packed" ? kind.value : null });
    try {
      for (const { path, file } of files) await upload(`${api}/${clip.id}`, path, file).catch(blaming(path));
    } catch (error) {
      await call("DELETE", `${api}/${clip.id}`).catch(() => {});
      throw error;
    }
    await refresh();
  });
}
