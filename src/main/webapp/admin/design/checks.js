import { DISPLAY_LABELS } from "../../player/displays.js";
import { checklist, choice, number, row, section } from "./fields.js";

/** @typedef {{viewing: {displays: string[], fallback: string}, checks: Record<string, string | number>}} Parts */

const STEREO_DISPLAYS = Object.fromEntries(Object.entries(DISPLAY_LABELS).filter(([name]) => name !== "2d"));
const FALLBACKS = { refuse: "Turn it away", packed: "Play a packed copy, and mark its ratings inexact" };
const MODES = { off: "Off", record: "Record only", require: "Must pass" };

/** @param {object} design */
const parts = (design) => /** @type {Parts} */ (design);

/** @type {import("./model.js").Section} */
function displays(design) {
  const { viewing } = parts(design);
  return section(
    "Displays",
    "Participants choose among those that you allow, and each rating records the one used. Fewer make ratings easier to compare.",
    row(checklist(viewing.displays, "Allowed displays", STEREO_DISPLAYS)),
    row(choice(viewing, "fallback", "A browser that cannot play the exact frames", FALLBACKS)),
  );
}

/** @type {import("./model.js").Section} */
function checksBeforeRating(design) {
  const { checks } = parts(design);
  /** @type {(key: string, label: string) => HTMLElement} */
  const mode = (key, label) => choice(checks, key, label, MODES);
  return section(
    "Checks before rating",
    "Every result is stored and exported. These are screening aids, not clinical tests. A study with no 3D clips skips the last row.",
    row(
      mode("device", "Device"),
      number(checks, "min_screen_width", "Least screen width"),
      number(checks, "min_screen_height", "Least screen height"),
      number(checks, "max_download_seconds", "Longest download (s)"),
      number(checks, "max_dropped_percent", "Most dropped frames (%)"),
    ),
    row(
      mode("scale", "Screen scale by card"),
      mode("distance", "Viewing distance"),
      number(checks, "picture_heights", "Distance in picture heights"),
    ),
    row(
      mode("grey_levels", "Grey levels"),
      mode("colour", "Colour plates"),
      mode("acuity", "Acuity"),
      number(checks, "min_acuity", "Least acuity (1 is 20/20)"),
    ),
    row(
      mode("stereo", "Stereo vision"),
      mode("depth_question", "2D-or-3D question"),
      mode("ghosting", "Ghosting"),
      number(checks, "max_ghosting_percent", "Most ghosting (%)"),
    ),
  );
}

/** @type {import("./model.js").Section[]} */
export const checkSections = [displays, checksBeforeRating];
