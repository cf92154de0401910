import { find } from "../page.js";
import { edits } from "./faults.js";
import { choice, number, optionalNumber, row, section, text, toggle } from "./fields.js";
import { names } from "./model.js";

/**
 * @typedef {object} Fieldwork
 * @property {Record<string, number | boolean> & {gold_conditions: string[]}} attention
 * @property {{session_size?: number, auto_close: boolean, interval?: number, abandon_minutes: number,
 *   match_question?: string, match_display: boolean}} allocation
 * @property {{mode: string, id_parameter: string, completion_url?: string, finished_code?: string,
 *   screened_out_code?: string}} recruiting
 */

const MODES = {
  open: "Anyone with the link",
  prolific: "Prolific",
  external: "Another platform: id in, code out",
  invitation: "Single-use invitations",
  lab: "Lab: one shared computer",
};

/** @param {import("./model.js").Design} design */
const fieldwork = (design) => /** @type {import("./model.js").Design & Fieldwork} */ (design);

/**
 * A text field that leaves its key out when it is empty.
 * @param {Fieldwork["recruiting"]} keys
 * @param {"finished_code" | "screened_out_code" | "completion_url"} key
 * @param {string} label
 * @param {number} size
 */
function optionalText(keys, key, label, size) {
  const field = text(keys, key, label, size);
  field.addEventListener("input", () => (keys[key] ||= undefined));
  return field;
}

/**
 * A name that is no longer in the design stays on offer, so that the form shows what saving will refuse.
 * @param {string} none
 * @param {(string | undefined)[]} values
 */
const noneOr = (none, values) => ({
  "": none,
  ...Object.fromEntries(values.filter(Boolean).map((value) => [value, value])),
});

/** @type {import("./model.js").Section} */
function attention(design) {
  const keys = fieldwork(design).attention;
  const gold = { best: keys.gold_conditions[0] ?? "", worst: keys.gold_conditions[1] ?? "" };
  const conditions = noneOr("By PSNR", [...names(design.conditions), ...keys.gold_conditions]);
  const goldRow = row(
    choice(gold, "best", "Best gold condition", conditions),
    choice(gold, "worst", "Worst gold condition", conditions),
  );
  edits(find(goldRow, "select", HTMLSelectElement), keys, "gold_conditions");
  goldRow.addEventListener("change", () => (keys.gold_conditions = [gold.best, gold.worst].filter(Boolean)));
  return section(
    "Attention while rating",
    "These trials are added to each session and stay out of the results. A 0 switches a check off.",
    row(
      number(keys, "repeats", "Repeated trials"),
      number(keys, "traps", "Trap trials"),
      number(keys, "gold", "Gold pairs"),
    ),
    goldRow,
    row(
      number(keys, "min_response_seconds", "Least time to answer (s)"),
      number(keys, "break_minutes", "Minutes between breaks"),
      toggle(keys, "straight_lining", "Catch straight-lining"),
    ),
    row(
      toggle(keys, "playback", "Repeat and flag clips that play badly"),
      number(keys, "max_dropped", "Share of frames that may drop"),
      number(keys, "max_disturbed", "Share of trials that may be disturbed"),
    ),
  );
}

/** @type {import("./model.js").Section} */
function allocation(design) {
  const keys = fieldwork(design).allocation;
  const questions = noneOr("None", [...names(design.questions), keys.match_question]);
  const matched = { question: keys.match_question ?? "" };
  const match = choice(matched, "question", "Match groups on the question", questions);
  edits(find(match, "select", HTMLSelectElement), keys, "match_question");
  match.addEventListener("change", () => (keys.match_question = matched.question || undefined));
  return section(
    "Allocation",
    "Leave the stimuli per session empty to show everyone all of them. A group's target counts usable ratings of each stimulus.",
    row(
      optionalNumber(keys, "session_size", "Stimuli per session"),
      number(keys, "abandon_minutes", "Minutes that a place is kept"),
    ),
    row(
      toggle(keys, "auto_close", "Close when every group reaches its target"),
      optionalNumber(keys, "interval", "Or sooner, at a 95% interval of ±"),
    ),
    row(match, toggle(keys, "match_display", "Match groups on display")),
  );
}

/** @type {import("./model.js").Section} */
function recruiting(design, redraw) {
  const keys = fieldwork(design).recruiting;
  const mode = choice(keys, "mode", "Participants come from", MODES);
  mode.addEventListener("change", redraw);
  return section(
    "Recruiting",
    keys.mode === "prolific"
      ? "Copy both codes from your study on Prolific. The link to give Prolific is on the Participants tab."
      : "Leave the codes empty to give each participant their own. The address may hold {code} and {id}.",
    row(
      mode,
      ["external", "lab"].includes(keys.mode) && text(keys, "id_parameter", "Query parameter with their id", 16),
    ),
    row(
      optionalText(keys, "finished_code", "Code for finishing", 14),
      optionalText(keys, "screened_out_code", "Code when screened out", 14),
      optionalText(keys, "completion_url", "Address to return to", 44),
    ),
  );
}

/** @type {import("./model.js").Section[]} */
export const fieldworkSections = [attention, allocation, recruiting];
