/** The metrics page of a study. */

import { call, FieldError } from "../admin/api.js";
import { keepLive } from "../admin/live.js";
import { find, onSubmit, reporting } from "../admin/page.js";
import { counted } from "../report/wording.js";
import { takeImports } from "./importing.js";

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
  if (!values.has("metric") && !values.has("features")) throw new FieldError("metrics", "Tick something to measure.");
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

takeImports(importing, api);

document.querySelector("#imported")?.addEventListener("click", ({ target }) => {
  if (!(target instanceof HTMLElement)) return;
  const { remove: metric, matched, unmatched } = target.dataset;
  if (metric === undefined) return;
  const others = Number(unmatched) ? `, and ${counted(Number(unmatched), "value")} that matched no stimulus` : "";
  if (confirm(`Remove ${metric} from this study, with its ${counted(Number(matched), "matched value")}${others}?`)) {
    reporting(find(importing, ".notice.error", HTMLElement), async () => {
      await call("DELETE", `${api}/imported?metric=${encodeURIComponent(metric)}`);
      location.reload();
    });
  }
});

const saving = document.querySelector("#save-model");
if (saving instanceof HTMLFormElement) {
  onSubmit(saving, async (values) => {
    await call("POST", `${api}/content-model${saving.dataset.query}`, {
      scale: values.get("scale"),
      name: values.get("name"),
    });
    location.assign("/admin/models");
  });
}
