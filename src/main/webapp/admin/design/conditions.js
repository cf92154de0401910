import { edits } from "./faults.js";
import {
  checklist,
  choice,
  el,
  freshName,
  list,
  nameField,
  optionalNumber,
  section,
  tags,
  text,
  toggle,
} from "./fields.js";
import { encodingName, grid } from "./grid.js";
import { followCondition, names, placeInSession, removeCondition } from "./model.js";

/** @param {import("./model.js").Condition} condition */
function describe({ left, right, supplied }) {
  if (!left && !right) return "supplied, delivered as it is";
  return `${supplied ? "supplied, then " : ""}${encodingName(left)} / ${encodingName(right)}`;
}

/** @param {import("./model.js").Condition} condition */
function encodings(condition) {
  const words = el("span", { className: "muted grow", tabIndex: -1 }, describe(condition));
  edits(words, condition, "left");
  return edits(words, condition, "right");
}

/** @type {import("./model.js").Section} */
export function conditions(design, redraw) {
  /** @type {(before: string, after: string) => void} */
  const follow = (before, after) => {
    followCondition(design, before, after);
    redraw();
  };
  const create = () => {
    const condition = { name: freshName("supplied", design.conditions), supplied: true, tags: {} };
    placeInSession(design, condition);
    return condition;
  };
  return section(
    "Conditions",
    "Tick each pair of left and right encodings to be rated. With one eye set to none, the other is shown in 2D. For a supplied condition, you upload a clip of your own for each source.",
    grid(design, redraw),
    el("h3", {}, `${design.conditions.length} conditions`),
    list(design.conditions, {
      noun: "supplied condition",
      fields: (condition) => [
        nameField(condition, design.conditions, follow),
        tags(condition),
        toggle(condition, "reference", "Hidden reference"),
        encodings(condition),
      ],
      create,
      takeOut: (condition) => removeCondition(design, condition),
      onChange: redraw,
    }),
  );
}

/** @type {import("./model.js").Section} */
export const sessions = (design, redraw) =>
  section(
    "Sessions",
    "Everyone takes these in order. With none listed, there is one session with every condition.",
    list(design.sessions, {
      noun: "session",
      fields: (session) => [
        text(session, "name", "Name", 10),
        text(session, "instructions", "Shown before it", 70),
        checklist(session.conditions, "Conditions", names(design.conditions)),
      ],
      create: () => ({
        name: freshName("session", design.sessions),
        instructions: "",
        conditions: design.sessions.length > 0 ? [] : names(design.conditions),
      }),
      onChange: redraw,
    }),
  );

/** @type {import("./model.js").Section} */
export const training = (design, redraw) =>
  section(
    "Training",
    "Before the trials, each source marked for training is shown under these conditions.",
    list(design.training, {
      noun: "training clip",
      fields: (clip) => [
        choice(clip, "condition", "Condition", names(design.conditions)),
        text(clip, "caption", "Caption", 70),
      ],
      create: () => ({ condition: design.conditions[0]?.name, caption: "" }),
      onChange: redraw,
    }),
  );

/** @type {import("./model.js").Section} */
export const sources = (design) =>
  section(
    "Sources",
    "Add and replace clips on the overview. For a source whose clips are all supplied, the trim holds for each that has none of its own.",
    ...design.sources.map((source) =>
      el(
        "div",
        { className: "row item" },
        edits(el("strong", { className: "grow", tabIndex: -1 }, source.name), source),
        optionalNumber(source, "start", "Start (s)"),
        optionalNumber(source, "duration", "Duration (s)"),
        tags(source),
        Boolean(source.left ?? source.file) && toggle(source, "swap_eyes", "Swap eyes"),
        toggle(source, "training", "For training"),
      ),
    ),
  );
