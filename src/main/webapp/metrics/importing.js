/** Imports outside metrics. Every file is checked before the first is stored, so that a refusal changes nothing. */

import { call, FieldError, put } from "../admin/api.js";
import { clearFieldErrors, find, onSubmit } from "../admin/page.js";
import { blaming, counted } from "../report/wording.js";

/**
 * @typedef {object} Rehearsal
 * @property {{name: string, matched: number}[]} columns
 * @property {string | null} key
 * @property {string | null} problem
 * @property {string[]} added
 * @property {Record<string, number>} replaced
 * @property {number} room
 */

/**
 * @param {HTMLFormElement} form
 * @param {string} api
 */
export function takeImports(form, api) {
  const input = find(form, "input[type=file]", HTMLInputElement);
  const menus = find(form, "#name-columns", HTMLElement);
  let offering = Promise.resolve();

  /**
   * @param {File} file
   * @param {string} key
   * @returns {Promise<Rehearsal>}
   */
  const rehearse = (file, key) => call("POST", `${api}/rehearsal/files?${naming(file, key)}`, file);

  async function offerColumns() {
    const labels = [];
    for (const [i, file] of [...(input.files ?? [])].entries()) {
      // A refusal is shown when Import is pressed.
      const seen = /\.json$/i.test(file.name) ? null : await rehearse(file, "").catch(() => null);
      if (seen?.columns.length) labels.push(columnMenu(file, `key-${i}`, seen));
    }
    menus.replaceChildren(...labels);
  }

  input.addEventListener("change", () => {
    clearFieldErrors(form);
    menus.replaceChildren();
    offering = offering.then(offerColumns);
  });

  onSubmit(form, async () => {
    await offering;
    const values = new FormData(form);
    const checked = [];
    for (const [i, file] of [...(input.files ?? [])].entries()) {
      const seen = await rehearse(file, String(values.get(`key-${i}`) ?? "")).catch(blaming("files"));
      if (seen.problem) throw new FieldError(values.has(`key-${i}`) ? `key-${i}` : "files", seen.problem);
      checked.push({ file, ...seen });
    }
    if (!mayImport(checked)) return;
    for (const [done, { file, key }] of checked.entries()) {
      await put(`${api}/files?${naming(file, key ?? "")}`, file, () => {}).catch((/** @type {Error} */ error) => {
        throw done ? new Error(`${error.message} The ${counted(done, "file")} before ${file.name} went in.`) : error;
      });
    }
    location.reload();
  });
}

/**
 * @param {File} file
 * @param {string} key
 */
const naming = (file, key) => `name=${encodeURIComponent(file.name)}&key=${encodeURIComponent(key)}`;

/**
 * @param {File} file
 * @param {string} name
 * @param {Rehearsal} seen
 */
function columnMenu(file, name, { columns, key }) {
  const menu = Object.assign(document.createElement("select"), { name });
  if (key === null) menu.add(new Option("Choose a column", ""));
  for (const column of columns) {
    const matches = `${column.matched} ${column.matched === 1 ? "stimulus" : "stimuli"}`;
    menu.add(new Option(`${column.name} (names ${matches})`, column.name, false, column.name === key));
  }
  const label = document.createElement("label");
  label.append(`Column of stimulus names in ${file.name}`, menu);
  return label;
}

/** @param {Rehearsal[]} checked */
function mayImport(checked) {
  const added = new Set(checked.flatMap((file) => file.added)).size;
  const { room } = checked[0];
  if (added > room) {
    throw new FieldError("files", `These files add ${counted(added, "metric")}, and the study has room for ${room}.`);
  }
  /** @type {Map<string, number>} */
  const replaced = new Map();
  for (const [metric, count] of checked.flatMap((file) => Object.entries(file.replaced))) {
    replaced.set(metric, (replaced.get(metric) ?? 0) + count);
  }
  const losses = [...replaced].map(([metric, count]) => `${counted(count, "value")} of ${metric}`);
  return !losses.length || confirm(`This replaces ${losses.join(", ")} with different ones. Import?`);
}
