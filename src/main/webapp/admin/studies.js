import { call } from "./api.js";
import { find, onSubmit } from "./page.js";

/** @param {Blob | object} studyFile */
async function create(studyFile) {
  /** @type {{slug: string}} */
  const study = await call("POST", "/api/studies", studyFile);
  location.assign(`/admin/studies/${study.slug}`);
}

onSubmit(find(document, "#new-study", HTMLFormElement), (values) => create(Object.fromEntries(values)));
onSubmit(find(document, "#import-study", HTMLFormElement), (values) =>
  create(/** @type {File} */ (values.get("file"))),
);
