import { call } from "./api.js";
import { keepLive } from "./live.js";
import { confirmingLosses } from "./losses.js";
import { clearFieldErrors, find, reporting, showBesideKey } from "./page.js";

/**
 * @typedef {{vertical_px: number, horizontal_px: number, frame_offset: number, colour: boolean}} Alignment
 * @typedef {{source: string, condition?: string | null, swap_eyes: boolean, proposal?: Alignment | null}} Clip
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
 * @param {HTMLFormElement} form
 * @param {string} action
 */
async function correct(form, action) {
  const { source = "", condition = "" } = form.dataset;
  const revision = String(find(live, "#revision", HTMLElement).dataset.revision);
  /** @type {(route: string, more?: Record<string, string>) => string} */
  const address = (route, more) =>
    `${api}/sources/${encodeURIComponent(source)}/${route}?${new URLSearchParams({ revision, ...(condition && { condition }), ...more })}`;
  if (action === "swap") return call("POST", address("swap"));
  /** @type {Clip[]} */
  const clips = await call("GET", `${api}/alignment`);
  const clip = clips.find((each) => each.source === source && (each.condition ?? "") === condition);
  if (!clip) throw new Error("The study no longer has this clip.");
  const alignment = action === "remove" ? null : action === "proposal" ? clip.proposal : typed(form);
  return confirmingLosses("Go back to the clip as it was shot?", (confirmed) =>
    call("PUT", address("alignment", { confirmed }), { swap_eyes: clip.swap_eyes, alignment }),
  );
}

live.addEventListener("submit", async (event) => {
  event.preventDefault();
  const { target: form, submitter } = event;
  if (!(form instanceof HTMLFormElement) || live.ariaBusy === "true") return;
  live.ariaBusy = "true";
  clearFieldErrors(live);
  await reporting(find(document, "#page-error", HTMLElement), async () => {
    try {
      await correct(form, submitter?.getAttribute("value") ?? "apply");
    } catch (error) {
      if (showBesideKey(form, error)) return;
      throw error;
    }
    await refresh();
    form.reset();
  });
  live.ariaBusy = null;
});
