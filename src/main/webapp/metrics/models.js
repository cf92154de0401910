/** The content-aware models on the Models page. */

import { call, put } from "../admin/api.js";
import { keepLive } from "../admin/live.js";
import { find, onSubmit, reporting } from "../admin/page.js";
import { blaming, counted } from "../report/wording.js";

const API = "/api/content-models";
const ROLES = ["ref-left", "ref-right", "left", "right"];

/**
 * @param {FormData} values
 * @param {string} name
 */
const fileIn = (values, name) => /** @type {File} */ (values.get(name));

onSubmit(find(document, "#add-model", HTMLFormElement), async (values) => {
  const file = fileIn(values, "file");
  await call("POST", `${API}?name=${encodeURIComponent(file.name.replace(/\.json$/i, ""))}`, file).catch(
    blaming("file"),
  );
  location.reload();
});

/** @param {Event} event */
function deleteOnRequest({ target }) {
  if (!(target instanceof HTMLElement)) return;
  const { delete: url, model, clip } = target.dataset;
  if (!url) return;
  reporting(find(document, "#failure", HTMLElement), async () => {
    /** @type {unknown[]} */
    const made = model ? await call("GET", `${url}/predictions`) : [];
    const question = model
      ? `Delete the model ${model} and its ${counted(made.length, "prediction")}? This cannot be undone.`
      : `Delete the prediction for ${clip}? To get it again, you must upload its four files again.`;
    if (!confirm(question)) return;
    await call("DELETE", url);
    location.reload();
  });
}

const predict = document.querySelector("#predict");
if (predict instanceof HTMLFormElement) {
  const predictions = find(document, "#predictions", HTMLElement);
  const refresh = keepLive(predictions);
  const upload = find(predict, "progress", HTMLProgressElement);
  predictions.addEventListener("click", deleteOnRequest);
  find(document, "#content-models", HTMLElement).addEventListener("click", deleteOnRequest);

  onSubmit(predict, async (values) => {
    const url = `${API}/${values.get("model")}/predictions`;
    /** @type {{id: string}} */
    const { id } = await call("POST", url, { name: fileIn(values, "left").name });
    upload.hidden = false;
    try {
      for (const [sent, role] of ROLES.entries()) {
        await put(`${url}/${id}/files?role=${role}`, fileIn(values, role), (share) => {
          upload.value = (sent + share) / ROLES.length;
        }).catch(blaming(role));
      }
    } catch (error) {
      await call("DELETE", `${url}/${id}`).catch(() => {});
      throw error;
    } finally {
      upload.hidden = true;
    }
    await refresh();
  });
}
