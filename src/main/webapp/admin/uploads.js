import { put } from "./api.js";
import { find } from "./page.js";

/** @param {BeforeUnloadEvent} event */
const askBeforeLeaving = (event) => event.preventDefault();

/**
 * Sends the content of one path of the study file, with progress shown in the page.
 *
 * @param {string} studyApi
 * @param {string} path
 * @param {File} file
 */
export async function upload(studyApi, path, file) {
  const notice = find(document, "#upload", HTMLElement);
  const bar = find(notice, "progress", HTMLProgressElement);
  find(notice, "span", HTMLElement).textContent = `Uploading ${file.name} (${(file.size / 1e6).toFixed(1)} MB)`;
  bar.value = 0;
  notice.hidden = false;
  notice.scrollIntoView({ block: "nearest" });
  addEventListener("beforeunload", askBeforeLeaving);
  try {
    await put(`${studyApi}/files?path=${encodeURIComponent(path)}`, file, (share) => (bar.value = share));
  } finally {
    notice.hidden = true;
    removeEventListener("beforeunload", askBeforeLeaving);
  }
}

/** @returns {Promise<File | undefined>} */
export function pickFile() {
  const input = Object.assign(document.createElement("input"), { type: "file" });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve(input.files?.[0]);
    input.click();
  });
}
