import { call } from "./api.js";
import { keepLive } from "./live.js";
import { find, reporting } from "./page.js";

/**
 * @typedef {{vertical_px: number, horizontal_px: number, frame_offset: number, colour: boolean}} Alignment
 * @typedef {{swap_eyes: boolean, alignment?: Alignment | null}} Correction
 * @typedef {Correction & {source: string, condition?: string | null, proposal?: Alignment | null}} Clip
 */

const live = find(document, "#live", HTMLElement);
const api = String(live.dataset.api);
const refresh = keepLive(live);

/**
 * @param {HTMLFormElement} form
 * @returns {Alignment}
 */
function typed(form) {
  const values = new FormData(form);
  return {
    vertical_px: Number(values.get("vertical_px")),
    horizontal_px: Number(values.get("horizontal_px")),
    frame_offset: Number(values.get("frame_offset")),
    colour: values.has("colour"),
  };
}

/**
 * The same correction, seen from the other eye.
 *
 * @param {Alignment} alignment
 * @returns {Alignment}
 */
function mirrored({ vertical_px, horizontal_px, frame_offset, colour }) {
  return { vertical_px: -vertical_px, horizontal_px: -horizontal_px, frame_offset: -frame_offset, colour };
}

/**
 * @param {string} action
 * @param {Clip} clip
 * @param {HTMLFormElement} form
 * @returns {Correction}
 */
function correction(action, { swap_eyes, alignment, proposal }, form) {
  switch (action) {
    case "swap":
      return { swap_eyes: !swap_eyes, alignment: alignment && mirrored(alignment) };
    case "proposal":
      return { swap_eyes, alignment: proposal };
    case "remove":
      return { swap_eyes, alignment: null };
    default:
      return { swap_eyes, alignment: typed(form) };
  }
}

/**
 * @param {HTMLFormElement} form
 * @param {string} action
 */
async function correct(form, action) {
  const { source = "", condition = "" } = form.dataset;
  /** @type {Clip[]} */
  const clips = await call("GET", `${api}/alignment`);
  const clip = clips.find((each) => each.source === source && (each.condition ?? "") === condition);
  if (!clip) throw new Error("The study no longer has this clip.");
  const query = condition ? `?${new URLSearchParams({ condition })}` : "";
  await call("PUT", `${api}/sources/${encodeURIComponent(source)}/alignment${query}`, correction(action, clip, form));
  await refresh();
  form.reset();
}

live.addEventListener("submit", async (event) => {
  event.preventDefault();
  const { target: form, submitter } = event;
  if (!(form instanceof HTMLFormElement) || live.ariaBusy === "true") return;
  live.ariaBusy = "true";
  await reporting(find(document, "#page-error", HTMLElement), () =>
    correct(form, submitter?.getAttribute("value") ?? "apply"),
  );
  live.ariaBusy = null;
});
