/** The left-by-right grid: each cell is the condition that pairs a left encoding with a right one. */
import { button, choice, el, freshName, number, row } from "./fields.js";
import { followCondition, placeInSession } from "./model.js";

/** @typedef {import("./model.js").Encoding} Encoding */

/**
 * Encodings stay in the grid while the page is open, even when no condition uses them.
 *
 * @type {Map<string, Encoding>}
 */
const levels = new Map([["pristine", "pristine"]]);

/** @param {Encoding | undefined} encoding */
export function encodingName(encoding) {
  if (typeof encoding !== "object") return encoding ?? "none";
  const { qp, crf, kbps, blur, downscale } = encoding;
  const parts = [
    qp && `qp${qp}`,
    crf && `crf${crf}`,
    kbps && `${kbps}k`,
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
    const here = design.conditions.filter(
      (each) =>
        !each.supplied &&
        encodingName(each.left) === encodingName(left) &&
        encodingName(each.right) === encodingName(right),
    );
    const box = el("input", {
      type: "checkbox",
      checked: here.length > 0,
      ariaLabel: `Left ${encodingName(left)}, right ${encodingName(right)}`,
    });
    box.onchange = () => {
      if (box.checked) add(design, left, right);
      design.conditions = design.conditions.filter((each) => !here.includes(each));
      here.forEach((removed) => followCondition(design, removed.name));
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
  /** @type {{rate: string, value?: number, blur?: number, downscale?: number}} */
  const wanted = { rate: "qp" };
  const addLevel = () => {
    const encoding = { [wanted.rate]: wanted.value, blur: wanted.blur, downscale: wanted.downscale };
    if (!levels.has(encodingName(encoding))) levels.set(encodingName(encoding), encoding);
    redraw();
  };
  return row(
    choice(wanted, "rate", "Compression", { qp: "Constant QP", crf: "CRF", kbps: "Bit rate (kbps)" }),
    number(wanted, "value", "Value"),
    number(wanted, "blur", "Blur sigma (px)"),
    number(wanted, "downscale", "Downscale factor"),
    button("Add to the grid", addLevel),
  );
}
