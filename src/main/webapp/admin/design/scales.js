import { find } from "../page.js";
import { checklist, choice, el, freshName, lines, list, nameField, number, section, text } from "./fields.js";
import { followScale, names } from "./model.js";

const offered = find(document, "#design", HTMLFormElement).dataset;
const METHODS = String(offered.methods).split(" ");
const SCREENS = String(offered.screens).split(" ");
const LABELS = ["Bad", "Poor", "Fair", "Good", "Excellent"];

/** @type {import("./model.js").Section} */
export function scales(design, redraw) {
  /** @type {(before: string, after?: string) => void} */
  const follow = (before, after) => {
    followScale(design, before, after);
    redraw();
  };
  const create = () => {
    const name = freshName("scale", design.scales);
    design.groups[0]?.scales.push(name);
    return { name, title: "", question: "", labels: [...LABELS], method: "mos", screen: "bt500" };
  };
  return section(
    "Scales",
    "Participants see the title, the question and the labels. The method and the screen can be changed when you view the results.",
    list(design.scales, {
      noun: "scale",
      fields: (scale) => [
        el(
          "div",
          { className: "row grow" },
          nameField(scale, design.scales, follow),
          text(scale, "title", "Title"),
          choice(scale, "method", "Method", METHODS),
          choice(scale, "screen", "Screen", SCREENS),
          text(scale, "question", "Question", 72),
        ),
        lines(scale.labels, "Five labels, worst first"),
      ],
      create,
      onChange: (removed) => (removed ? follow(removed.name) : redraw()),
    }),
  );
}

/** @type {import("./model.js").Section} */
export const groups = (design, redraw) =>
  section(
    "Groups",
    "Each participant joins one group, and rates its scales.",
    list(design.groups, {
      noun: "group",
      fields: (group) => [
        text(group, "name", "Name", 10),
        number(group, "target", "Participants wanted"),
        checklist(group.scales, "Rates", names(design.scales)),
      ],
      create: () => ({ name: freshName("group", design.groups), scales: [], target: 15 }),
      onChange: redraw,
    }),
    el("h3", {}, "Regressions between scales"),
    list(design.regressions, {
      noun: "regression",
      fields: (model) => [
        choice(model, "response", "Predict", names(design.scales)),
        checklist(model.predictors, "From", names(design.scales)),
      ],
      create: () => ({ response: design.scales[0]?.name, predictors: [] }),
      onChange: redraw,
    }),
  );
