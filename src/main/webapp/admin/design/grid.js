/** The left-by-right grid: each cell is the condition that pairs a left encoding with a right one. */
import { clearFieldErrors, find, markFault } from "../page.js";
import { button, choice, el, freshName, optionalNumber, row } from "./fields.js";
import { placeInSession, removeCondition, restoreConditions } from "./model.js";

/** @typedef {import("./model.js").Encoding} Encoding */

/**
 * Encodings stay in the grid while the page is open, even when no condition uses them.
 *
 * @type {Map<string, Encoding>}
 */
const levels = new Map([["pristine", "pristine"]]);

/**
 * The encoding that is being typed, which must outlast a redraw and a save.
 *
 * @type {{rate: string, value?: number, blur?: number, downscale?: number}}
 */
let wanted = { rate: "qp" };

/** @param {Encoding | undefined} encoding */
export function encodingName(encoding) {
  if (typeof encoding !== "object") return encoding ?? "none";
  const { qp, crf, kbps, blur, downscale } = encoding;
  const parts = [
    qp !== undefined && `qp${qp}`,
    crf !== undefined && `crf${crf}`,
    kbps !== undefined && `${kbps}k`,
    blur && `blur${blur}`,
    downscale && `down${downscale}`,
  ];
  return parts.filter(Boolean).join("-") || "pristine";
}

/**
 * @param {import("./model.js").Design} design
 * @param {() => void} redraw
 */
export function grid(design, redraw) {
  for (const encoding of design.conditions.flatMap(({ left, right }) => [left, right])) {
    if (encoding) levels.set(encodingName(encoding), encoding);
  }
  const axis = [...levels.values(), undefined];
  const heading = (/** @type {Encoding | undefined} */ encoding) => (encoding ? encodingName(encoding) : "none (2D)");

  /** @type {(left?: Encoding, right?: Encoding) => HTMLElement} */
  const cell = (left, right) => {
    if (!left && !right) return el("td", {});
    const isHere = (/** @type {import("./model.js").Condition} */ each) =>
      !each.supplied &&
      encodingName(each.left) === encodingName(left) &&
      encodingName(each.right) === encodingName(right);
    const box = el("input", {
      type: "checkbox",
      checked: design.conditions.some(isHere),
      ariaLabel: `Left ${encodingName(left)}, right ${encodingName(right)}`,
    });
    box.onchange = () => {
      if (!box.checked) design.conditions.filter(isHere).forEach((each) => removeCondition(design, each));
      else if (!restoreConditions(design, isHere)) add(design, left, right);
      redraw();
    };
    return el("td", {}, box);
  };

  const head = el(
    "tr",
    {},
    el("th", {}, "Left ↓ Right →"),
    ...axis.map((right) => el("th", { scope: "col" }, heading(right))),
  );
  const rows = axis.map((left) =>
    el("tr", {}, el("th", { scope: "row" }, heading(left)), ...axis.map((right) => cell(left, right))),
  );
  return el(
    "div",
    {},
    el("table", { className: "grid" }, el("thead", {}, head), el("tbody", {}, ...rows)),
    levelForm(redraw),
  );
}

/**
 * @param {import("./model.js").Design} design
 * @param {Encoding} [left]
 * @param {Encoding} [right]
 */
function add(design, left, right) {
  const stem = `${left ? encodingName(left) : "right"}_${encodingName(right)}`.replace(/^(.*)_none$/, "left_$1");
  const condition = { name: freshName(stem, design.conditions), left, right, tags: {} };
  placeInSession(design, condition);
  design.conditions.push(condition);
}

/** @param {() => void} redraw */
function levelForm(redraw) {
  const addLevel = () => {
    const encoding = { [wanted.rate]: wanted.value, blur: wanted.blur, downscale: wanted.downscale };
    if (encodingName(encoding) === "pristine") {
      clearFieldErrors(fields);
      markFault(find(fields, "input", HTMLInputElement), "Give a value, a blur or a downscale factor.");
      return;
    }
    if (!levels.has(encodingName(encoding))) levels.set(encodingName(encoding), encoding);
    wanted = { rate: wanted.rate };
    redraw();
  };
  const fields = row(
    choice(wanted, "rate", "Compression", { qp: "Constant QP", crf: "CRF", kbps: "Bit rate (kbps)" }),
    optionalNumber(wanted, "value", "Value"),
    optionalNumber(wanted, "blur", "Blur sigma (px)"),
    optionalNumber(wanted, "downscale", "Downscale factor"),
    button("Add to the grid", addLevel),
  );
  // Enter would otherwise submit the form around these fields.
  fields.onkeydown = (event) => {
    if (event.key !== "Enter" || !(event.target instanceof HTMLInputElement)) return;
    event.preventDefault();
    addLevel();
  };
  return fields;
}
