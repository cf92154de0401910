import { call } from "./api.js";
import { confirmPurge } from "./deletion.js";
import { find, onSubmit, reporting } from "./page.js";

/** @param {Blob | object} studyFile */
async function create(studyFile) {
  /** @type {{slug: string}} */
  const study = await call("POST", "/api/studies?as_written=true", studyFile);
  location.assign(`/admin/studies/${study.slug}`);
}

onSubmit(find(document, "#new-study", HTMLFormElement), (values) => create(Object.fromEntries(values)));
onSubmit(find(document, "#import-study", HTMLFormElement), (values) =>
  create(/** @type {File} */ (values.get("file"))),
);

document.querySelector("#deleted")?.addEventListener("click", ({ target }) => {
  if (!(target instanceof HTMLButtonElement)) return;
  const slug = String(target.closest("tr")?.dataset.slug);
  const api = `/api/deleted-studies/${slug}`;
  reporting(find(document, "#deleted .notice.error", HTMLElement), async () => {
    if (target.name === "restore") {
      await call("POST", `${api}/restore`);
      location.assign(`/admin/studies/${slug}`);
    } else if (await confirmPurge(slug)) {
      await call("DELETE", api);
      location.reload();
    }
  });
});
