/** The page where a rating file is uploaded. */

import { call } from "../admin/api.js";
import { find, onSubmit, reporting } from "../admin/page.js";
import { blaming } from "./wording.js";

const form = find(document, "#upload", HTMLFormElement);
const status = find(form, "[role=status]", HTMLElement);

onSubmit(form, async (values) => {
  const file = values.get("file");
  if (!(file instanceof File)) return;
  const before = status.textContent;
  status.textContent = `Uploading and reading ${file.name}…`;
  try {
    /** @type {{id: string}} */
    const upload = await call("POST", `/api/analyze/files?name=${encodeURIComponent(file.name)}`, file).catch(
      blaming("file"),
    );
    location.assign(`/admin/analyze/${upload.id}`);
  } catch (error) {
    status.textContent = before;
    throw error;
  }
});

for (const button of document.querySelectorAll("button[data-remove]")) {
  button.addEventListener("click", () =>
    reporting(find(form, ".notice.error", HTMLElement), async () => {
      const corrections = button.hasAttribute("data-corrected")
        ? ", with the corrections and the analysis saved for it"
        : "";
      if (!confirm(`Remove ${button.getAttribute("data-name")} from the server${corrections}?`)) return;
      await call("DELETE", `/api/analyze/${button.getAttribute("data-remove")}`);
      location.reload();
    }),
  );
}
