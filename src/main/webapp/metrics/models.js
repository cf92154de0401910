/** The content-aware models on the Models page. */

import { call, put } from "../admin/api.js";
import { keepLive } from "../admin/live.js";
import { find, onSubmit, reporting } from "../admin/page.js";

const API = "/api/content-models";
const ROLES = ["ref-left", "ref-right", "left", "right"];

/**
 * @param {FormData} values
 * @param {string} name
 */
const fileIn = (values, name) => /** @type {File} */ (values.get(name));

onSubmit(find(document, "#add-model", HTMLFormElement), async (values) => {
  const file = fileIn(values, "file");
  await call("POST", `${API}?name=${encodeURIComponent(file.name.replace(/\.json$/i, ""))}`, file);
  location.reload();
});

/** @param {Event} event */
function deleteOnRequest({ target }) {
  if (!(target instanceof HTMLElement)) return;
  const { delete: url, confirm: question } = target.dataset;
  if (url && (!question || confirm(question))) {
    reporting(find(document, "#failure", HTMLElement), () => call("DELETE", url).then(() => location.reload()));
  }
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
        });
      }
    } finally {
      upload.hidden = true;
    }
    await refresh();
  });
}
