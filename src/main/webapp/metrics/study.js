/** The metrics page of a study. */

import { call, put } from "../admin/api.js";
import { keepLive } from "../admin/live.js";
import { find, onSubmit, reporting } from "../admin/page.js";

const api = String(find(document, "#metrics", HTMLElement).dataset.api);
const measure = find(document, "#measure", HTMLFormElement);
const importing = find(document, "#import", HTMLFormElement);
const progress = find(document, "#progress", HTMLElement);
const refresh = keepLive(progress);

const busy = () => progress.querySelector("[data-busy=true]") !== null;
let awaited = busy();

/** The results are made once, with the page, so it loads again when the work ends. */
function showNewResults() {
  if (awaited && !busy()) location.reload();
  awaited = busy();
}
new MutationObserver(showNewResults).observe(progress, { childList: true, subtree: true });

onSubmit(measure, async (values) => {
  await call("POST", `${api}/runs`, { metrics: values.getAll("metric"), features: values.has("features") });
  await refresh();
  awaited = true;
  showNewResults();
});

progress.addEventListener("click", ({ target }) => {
  if (target instanceof HTMLElement && "stop" in target.dataset) {
    reporting(find(measure, ".notice.error", HTMLElement), () => call("DELETE", `${api}/runs`).then(refresh));
  }
});

onSubmit(importing, async () => {
  for (const file of find(importing, "input[type=file]", HTMLInputElement).files ?? []) {
    await put(`${api}/files?name=${encodeURIComponent(file.name)}`, file, () => {});
  }
  location.reload();
});

document.querySelector("#imported")?.addEventListener("click", ({ target }) => {
  const metric = target instanceof HTMLElement ? target.dataset.remove : undefined;
  if (metric !== undefined && confirm(`Remove ${metric} from this study?`)) {
    reporting(find(importing, ".notice.error", HTMLElement), async () => {
      await call("DELETE", `${api}/imported?metric=${encodeURIComponent(metric)}`);
      location.reload();
    });
  }
});

const saving = document.querySelector("#save-model");
if (saving instanceof HTMLFormElement) {
  onSubmit(saving, async (values) => {
    await call("POST", `${api}/content-model`, { scale: values.get("scale"), name: values.get("name") });
    location.assign("/admin/models");
  });
}
