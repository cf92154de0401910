import { call, put, Unreachable } from "./api.js";
import { find } from "./page.js";

/** Small enough to pass a proxy's limit on bodies, large enough that the pauses between pieces do not show. */
const PIECE_BYTES = 32 * 1024 * 1024;
const RETRY_MS = 2000;
const PATIENCE_MS = 10 * 60 * 1000;

/** @param {BeforeUnloadEvent} event */
const askBeforeLeaving = (event) => event.preventDefault();

/**
 * Sends the content of a path that the study lacks, with progress shown in the page.
 *
 * @param {string} studyApi
 * @param {string} path
 * @param {File} file
 */
export function upload(studyApi, path, file) {
  return send(`${studyApi}/files?${new URLSearchParams({ path, tag: tagOf(file) })}`, file, false);
}

/**
 * Sends a file that is not yet part of the study, unless an earlier try has already left it there.
 *
 * @param {string} studyApi
 * @param {string} purpose tells it from other files of the same name and date, as two cameras write them
 * @param {File} file
 * @returns {Promise<string>} its tag
 */
export async function stage(studyApi, purpose, file) {
  const tag = `${purpose} ${tagOf(file)}`;
  await send(`${studyApi}/staged/files?${new URLSearchParams({ tag })}`, file, true);
  return tag;
}

/** @param {File} file */
const tagOf = (file) => `${file.name} ${file.lastModified}`;

/**
 * Shows what the server is doing with the files, for as long as that takes.
 *
 * @template T
 * @param {string} words
 * @param {Promise<T>} work
 */
export function announcing(words, work) {
  const notice = find(document, "#upload", HTMLElement);
  find(notice, "span", HTMLElement).textContent = words;
  find(notice, "progress", HTMLProgressElement).removeAttribute("value");
  notice.hidden = false;
  return work.finally(() => (notice.hidden = true));
}

/**
 * @param {string} url
 * @param {File} file
 * @param {boolean} ownAddress whether anything that is stored at the address can only be this file
 */
async function send(url, file, ownAddress) {
  if (file.size === 0) throw new Error(`${file.name} is empty.`);
  const notice = find(document, "#upload", HTMLElement);
  const words = find(notice, "span", HTMLElement);
  const bar = find(notice, "progress", HTMLProgressElement);
  let lastProgress = Date.now();
  /** @param {number} sent */
  const show = (sent) => {
    words.textContent = `Uploading ${file.name}: ${(sent / 1e6).toFixed(1)} of ${(file.size / 1e6).toFixed(1)} MB`;
    if (sent / file.size > bar.value) lastProgress = Date.now();
    bar.value = sent / file.size;
  };
  show(0);
  notice.hidden = false;
  notice.scrollIntoView({ block: "nearest" });
  addEventListener("beforeunload", askBeforeLeaving);
  try {
    for (let first = true; ; first = false) {
      try {
        return await sendRest(url, file, ownAddress || !first, show);
      } catch (error) {
        if (!(error instanceof Unreachable) || Date.now() - lastProgress > PATIENCE_MS) throw error;
        words.textContent = `The connection broke. Trying to continue ${file.name}…`;
        await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      }
    }
  } finally {
    notice.hidden = true;
    removeEventListener("beforeunload", askBeforeLeaving);
  }
}

/**
 * @param {string} url
 * @param {File} file
 * @param {boolean} mayBeDone whether a stored file is this one, from a try whose answer or sequel was lost
 * @param {(sent: number) => void} onProgress
 */
async function sendRest(url, file, mayBeDone, onProgress) {
  /** @type {{received: number, stored: boolean}} */
  const { received, stored } = await call("GET", `${url}&size=${file.size}`);
  if (stored && mayBeDone && received === 0) return;
  for (let start = Math.min(received, file.size - 1); start < file.size; start += PIECE_BYTES) {
    const piece = file.slice(start, start + PIECE_BYTES);
    const range = `bytes ${start}-${start + piece.size - 1}/${file.size}`;
    await put(url, piece, (share) => onProgress(start + share * piece.size), { "Content-Range": range });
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
