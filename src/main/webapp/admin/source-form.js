import { call, FieldError } from "./api.js";
import { confirmingLosses } from "./losses.js";
import { clearFieldErrors, find, onSubmit, showBesideKey } from "./page.js";
import { announcing, stage } from "./uploads.js";

/**
 * @typedef {import("./design/model.js").Source} Source
 * @typedef {import("./design/model.js").Clip} Clip
 * @typedef {{name: string, condition: string, source: Source | undefined, filledIn: FormData}} Replacing
 */

const FILE_KEYS = /** @type {const} */ (["left", "right", "file"]);
const RAW_KEYS = /** @type {const} */ (["width", "height", "rate", "pixel_format"]);
const SETTINGS = ["start", "duration", "swap_eyes", "training"];

/** The form that adds a clip to a draft, or replaces one. An empty condition means the source's own clip. */
export class SourceForm {
  #form;
  #api;
  /** @type {Replacing | undefined} the clip that the researcher chose to replace, as it was then */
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
    form.addEventListener("input", () => this.#stopReplacingIfRenamed());
    find(form, "[name=cancel]", HTMLButtonElement).addEventListener("click", () => this.#reset());
    this.#showNeededInputs();
    onSubmit(form, async (values) => {
      form.inert = true;
      try {
        await this.#send(values);
        // The clip is saved, whether or not the list can be fetched just now.
        await onChange().catch(() => {});
        this.#reset();
      } catch (error) {
        // An inert control cannot take the focus.
        form.inert = false;
        if (!showBesideKey(form, error)) throw error;
      } finally {
        form.inert = false;
      }
    });
  }

  /**
   * @param {string} name
   * @param {string} condition
   */
  async replace(name, condition) {
    if (this.#form.inert) throw new Error("Wait until the upload has ended.");
    const source = (await this.#study()).design.sources.find((each) => each.name === name);
    const clip = clipOf(source, condition) ?? {};
    this.#reset();
    this.#input("name").value = name;
    this.#input("start").value = String(clip.start ?? "");
    this.#input("duration").value = String(clip.duration ?? "");
    this.#input("training").checked = source?.training ?? false;
    this.#input("swap_eyes").checked = clip.swap_eyes ?? false;
    this.#input("raw").checked = Boolean(clip.raw);
    for (const key of RAW_KEYS) this.#input(key).value = String(clip.raw?.[key] ?? this.#input(key).defaultValue);
    this.#select("condition").value = condition;
    this.#select("layout").value = clip.layout ?? this.#select("layout").value;
    this.#setReplacing({ name, condition, source, filledIn: new FormData(this.#form) });
    this.#select("layout").focus();
  }

  /** Another name means another clip, which keeps what was typed but nothing that came from the old one. */
  #stopReplacingIfRenamed() {
    const replacing = this.#replacing;
    const values = new FormData(this.#form);
    const { name, condition } = placeOf(values);
    if (!replacing || (name === replacing.name && condition === replacing.condition)) return;
    // Whether it is raw describes the files, if any have been chosen.
    const hasFiles = FILE_KEYS.some((key) => this.#input(key).value);
    for (const key of hasFiles ? SETTINGS : [...SETTINGS, "raw"]) {
      if (values.get(key) !== replacing.filledIn.get(key)) continue;
      const input = this.#input(key);
      if (input.type === "checkbox") input.checked = false;
      else input.value = "";
    }
    this.#setReplacing(undefined);
  }

  /** @param {FormData} values */
  async #send(values) {
    const { name, condition } = placeOf(values);
    const { sources, replaced } = await this.#unchangedStudy(name, condition);
    const folder = [name, condition].filter(Boolean).join("/");
    const files = filesByKey(values, folder, sources, replaced);
    const empty = files.find(({ file }) => file.size === 0);
    if (empty) throw new FieldError(empty.key, `${empty.file.name} is empty.`);
    const keys = {
      ...Object.fromEntries(files.map(({ key, path }) => [key, path])),
      layout: values.get("layout") || undefined,
      start: values.get("start") || undefined,
      duration: values.get("duration") || undefined,
      swap_eyes: values.has("swap_eyes"),
      raw: values.has("raw") ? Object.fromEntries(RAW_KEYS.map((key) => [key, values.get(key)])) : undefined,
      // A further clip for a training source must not turn it into one that is rated.
      training: values.has("training") || (replaced ? false : undefined),
    };
    await confirmingLosses(`Replace ${folder}?`, async (confirmed) => {
      const query = new URLSearchParams({ source: name, ...(condition && { condition }), confirmed });
      await call("POST", `${this.#api}/clip/check?${query}`, keys);
      for (const { key, file } of files) query.set(key, await stage(this.#api, `${folder} ${key}`, file));
      // An upload can take hours, and only a change to this very clip in that time is a reason to refuse it.
      query.set("revision", (await this.#unchangedStudy(name, condition)).revision);
      await announcing("Checking the clip…", call("PUT", `${this.#api}/clip?${query}`, keys));
    });
  }

  /**
   * The study as it is now, provided that the clip's place holds what this form takes it to hold.
   *
   * @param {string} name
   * @param {string} condition
   */
  async #unchangedStudy(name, condition) {
    const { design, revision } = await this.#study();
    const source = design.sources.find((each) => each.name === name);
    const replaced = clipOf(source, condition);
    if (replaced && !this.#replacing) {
      throw new FieldError("name", `${name} already has this clip. Choose another name, or use its Replace button.`);
    }
    if (this.#replacing && JSON.stringify(source) !== JSON.stringify(this.#replacing.source)) {
      throw new Error(`${name} was changed elsewhere after you pressed Replace. Press Replace again.`);
    }
    return { sources: design.sources, replaced, revision };
  }

  #reset() {
    this.#form.reset();
    clearFieldErrors(this.#form);
    find(this.#form, ".notice.error", HTMLElement).hidden = true;
    this.#setReplacing(undefined);
  }

  /** @param {Replacing | undefined} replacing */
  #setReplacing(replacing) {
    this.#replacing = replacing;
    find(this.#form, "h2", HTMLElement).textContent = replacing
      ? `Replace ${replacing.name} ${replacing.condition}`
      : "Add a source";
    find(this.#form, "[name=cancel]", HTMLButtonElement).hidden = !replacing;
    this.#showNeededInputs();
  }

  #showNeededInputs() {
    const needed = [this.#select("layout").value ? "packed" : "pair", this.#input("raw").checked && "raw"];
    for (const label of this.#form.querySelectorAll("label")) {
      if (!label.dataset.for) continue;
      label.hidden = find(label, "input", HTMLInputElement).disabled = !needed.includes(label.dataset.for);
    }
  }

  /** @returns {Promise<{design: {sources: Source[]}, revision: string}>} */
  #study() {
    return call("GET", this.#api);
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

/** @param {FormData} values */
function placeOf(values) {
  return { name: String(values.get("name")).trim(), condition: String(values.get("condition") ?? "") };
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
