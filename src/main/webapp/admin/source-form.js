import { call } from "./api.js";
import { find, onSubmit } from "./page.js";
import { upload } from "./uploads.js";

/**
 * @typedef {import("./design/model.js").Source} Source
 * @typedef {import("./design/model.js").Clip} Clip
 */

const FILE_KEYS = /** @type {const} */ (["left", "right", "file"]);
const RAW_KEYS = /** @type {const} */ (["width", "height", "rate", "pixel_format"]);

/** The form that adds a clip to a draft, or replaces one. An empty condition means the source's own clip. */
export class SourceForm {
  #form;
  #api;
  /** @type {{name: string, condition: string} | undefined} the clip that the researcher chose to replace */
  #replacing;

  /**
   * @param {HTMLFormElement} form
   * @param {string} studyApi
   * @param {() => Promise<void>} onChange
   */
  constructor(form, studyApi, onChange) {
    this.#form = form;
    this.#api = studyApi;
    form.addEventListener("change", ({ target }) => {
      if (target instanceof HTMLInputElement && /\.yuv$/i.test(target.files?.[0]?.name ?? ""))
        this.#input("raw").checked = true;
      this.#showNeededInputs();
    });
    this.#showNeededInputs();
    onSubmit(form, (values) => this.#send(values).finally(onChange));
  }

  /**
   * @param {string} name
   * @param {string} condition
   */
  async replace(name, condition) {
    const source = (await this.#sources()).find((each) => each.name === name);
    const clip = clipOf(source, condition) ?? {};
    this.#reset({ name, condition });
    this.#input("name").value = name;
    this.#input("start").value = String(clip.start ?? "");
    this.#input("duration").value = String(clip.duration ?? "");
    this.#input("training").checked = source?.training ?? false;
    this.#input("swap_eyes").checked = clip.swap_eyes ?? false;
    this.#input("raw").checked = Boolean(clip.raw);
    for (const key of RAW_KEYS) this.#input(key).value = String(clip.raw?.[key] ?? this.#input(key).defaultValue);
    this.#select("condition").value = condition;
    this.#select("layout").value = clip.layout ?? this.#select("layout").value;
    this.#showNeededInputs();
    this.#select("layout").focus();
  }

  /** @param {FormData} values */
  async #send(values) {
    const name = String(values.get("name")).trim();
    const condition = String(values.get("condition") ?? "");
    const sources = await this.#sources();
    const source = sources.find((each) => each.name === name);
    const replaced = clipOf(source, condition);
    if (replaced && (this.#replacing?.name !== name || this.#replacing.condition !== condition)) {
      throw new Error(`${name} already has this clip. Choose another name, or use the clip's Replace button.`);
    }
    const files = filesByKey(values, [name, condition].filter(Boolean).join("/"), sources, replaced);
    const query = condition ? `?${new URLSearchParams({ condition })}` : "";
    await call("PUT", `${this.#api}/sources/${encodeURIComponent(name)}${query}`, {
      ...Object.fromEntries(files.map(({ key, path }) => [key, path])),
      layout: values.get("layout") || undefined,
      start: values.get("start") || undefined,
      duration: values.get("duration") || undefined,
      swap_eyes: values.has("swap_eyes"),
      raw: values.has("raw") ? Object.fromEntries(RAW_KEYS.map((key) => [key, values.get(key)])) : undefined,
      // A further clip for a training source must not turn it into one that is rated.
      training: values.has("training") || (!replaced && source?.training),
    });
    // Lets the same form be sent again if an upload breaks.
    this.#replacing = { name, condition };
    for (const { path, file } of files) await upload(this.#api, path, file);
    this.#reset(undefined);
  }

  /** @param {{name: string, condition: string} | undefined} replacing */
  #reset(replacing) {
    this.#form.reset();
    this.#replacing = replacing;
    find(this.#form, "h2", HTMLElement).textContent = replacing
      ? `Replace ${replacing.name} ${replacing.condition}`
      : "Add a source";
    this.#showNeededInputs();
  }

  #showNeededInputs() {
    const needed = [this.#select("layout").value ? "packed" : "pair", this.#input("raw").checked && "raw"];
    for (const label of this.#form.querySelectorAll("label")) {
      if (!label.dataset.for) continue;
      label.hidden = find(label, "input", HTMLInputElement).disabled = !needed.includes(label.dataset.for);
    }
  }

  async #sources() {
    /** @type {{design: {sources: Source[]}}} */
    const study = await call("GET", this.#api);
    return study.design.sources;
  }

  /** @param {string} name */
  #select(name) {
    return find(this.#form, `[name=${name}]`, HTMLSelectElement);
  }

  /** @param {string} name */
  #input(name) {
    return find(this.#form, `[name=${name}]`, HTMLInputElement);
  }
}

/**
 * @param {Source | undefined} source
 * @param {string} condition
 * @returns {Clip | undefined}
 */
function clipOf(source, condition) {
  if (condition) return source && Object.hasOwn(source.supplied, condition) ? source.supplied[condition] : undefined;
  return (source?.left ?? source?.file ?? source?.scene) ? source : undefined;
}

/**
 * Gives each chosen file a path that nothing else in the study uses: two cameras often write the same file name.
 *
 * @param {FormData} values
 * @param {string} folder
 * @param {Source[]} sources
 * @param {Clip | undefined} replaced
 */
function filesByKey(values, folder, sources, replaced) {
  const others = sources
    .flatMap((source) => [source, ...Object.values(source.supplied)])
    .filter((clip) => clip !== replaced);
  const taken = new Set(others.flatMap((clip) => FILE_KEYS.map((key) => clip[key])));
  return FILE_KEYS.flatMap((key) => {
    const file = values.get(key);
    if (!(file instanceof File)) return [];
    let path = file.name;
    while (taken.has(path)) path = `${folder}/${key}/${path}`;
    taken.add(path);
    return [{ key, path, file }];
  });
}
