import { call } from "./api.js";
import { find, onSubmit } from "./page.js";
import { upload } from "./uploads.js";

/**
 * @typedef {object} Source an entry of the study file
 * @property {string} name
 * @property {string} [left]
 * @property {string} [right]
 * @property {string} [file]
 * @property {string} [layout]
 * @property {number} [start]
 * @property {number} [duration]
 * @property {boolean} [training]
 */

const FILE_KEYS = /** @type {const} */ (["left", "right", "file"]);

/** The form that adds a source to a draft, or replaces one. */
export class SourceForm {
  #form;
  #api;
  /** The source that the researcher chose to replace. */
  #replacing = "";

  /**
   * @param {HTMLFormElement} form
   * @param {string} studyApi
   * @param {() => Promise<void>} onChange
   */
  constructor(form, studyApi, onChange) {
    this.#form = form;
    this.#api = studyApi;
    this.#layout.addEventListener("change", () => this.#showFileInputs());
    this.#showFileInputs();
    onSubmit(form, (values) => this.#send(values).finally(onChange));
  }

  /** @param {string} name */
  async replace(name) {
    const source = (await this.#sources()).find((each) => each.name === name);
    this.#reset(name);
    this.#input("name").value = name;
    this.#input("start").value = String(source?.start ?? "");
    this.#input("duration").value = String(source?.duration ?? "");
    this.#input("training").checked = source?.training ?? false;
    this.#layout.value = source?.layout ?? "";
    this.#showFileInputs();
    this.#layout.focus();
  }

  /** @param {FormData} values */
  async #send(values) {
    const name = String(values.get("name")).trim();
    const sources = await this.#sources();
    if (name !== this.#replacing && sources.some((source) => source.name === name)) {
      throw new Error(`There is already a source named ${name}. Choose another name, or use its Replace button.`);
    }
    const files = filesByKey(values, name, sources);
    await call("PUT", `${this.#api}/sources/${encodeURIComponent(name)}`, {
      ...Object.fromEntries(files.map(({ key, path }) => [key, path])),
      layout: values.get("layout") || undefined,
      start: values.get("start") || undefined,
      duration: values.get("duration") || undefined,
      training: values.has("training"),
    });
    // Lets the same form be sent again if an upload breaks.
    this.#replacing = name;
    for (const { path, file } of files) await upload(this.#api, path, file);
    this.#reset("");
  }

  /** @param {string} replacing */
  #reset(replacing) {
    this.#form.reset();
    this.#replacing = replacing;
    find(this.#form, "h2", HTMLElement).textContent = replacing ? `Replace ${replacing}` : "Add a source";
    this.#showFileInputs();
  }

  #showFileInputs() {
    const wanted = this.#layout.value ? "packed" : "pair";
    for (const label of this.#form.querySelectorAll("label")) {
      if (!label.dataset.for) continue;
      label.hidden = find(label, "input", HTMLInputElement).disabled = label.dataset.for !== wanted;
    }
  }

  async #sources() {
    /** @type {{design: {sources: Source[]}}} */
    const study = await call("GET", this.#api);
    return study.design.sources;
  }

  get #layout() {
    return find(this.#form, "[name=layout]", HTMLSelectElement);
  }

  /** @param {string} name */
  #input(name) {
    return find(this.#form, `[name=${name}]`, HTMLInputElement);
  }
}

/**
 * Gives each chosen file a path that nothing else in the study uses: two cameras often write the same file name.
 *
 * @param {FormData} values
 * @param {string} name
 * @param {Source[]} sources
 */
function filesByKey(values, name, sources) {
  const others = sources.filter((source) => source.name !== name);
  const taken = new Set(others.flatMap((source) => FILE_KEYS.map((key) => source[key])));
  return FILE_KEYS.flatMap((key) => {
    const file = values.get(key);
    if (!(file instanceof File)) return [];
    const path = taken.has(file.name) ? `${name}/${key}/${file.name}` : file.name;
    taken.add(path);
    return [{ key, path, file }];
  });
}
