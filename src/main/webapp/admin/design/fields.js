/** Form controls that edit one key of an object in place. The design editor's sections are made of these. */
import { find } from "../page.js";
import { edits } from "./faults.js";

/** @typedef {Node | string | false | undefined} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {...Child} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function el(tag, properties, ...children) {
  const element = document.createElement(tag);
  Object.assign(element, properties);
  element.append(...children.filter((child) => child !== false && child !== undefined));
  return element;
}

/**
 * @param {string} title
 * @param {string} help
 * @param {...Child} children
 */
export function section(title, help, ...children) {
  return el(
    "section",
    { className: "card", ariaLabel: title },
    el("h2", {}, title),
    help && el("p", { className: "muted" }, help),
    ...children,
  );
}

/** @param {...Child} children */
export const row = (...children) => el("div", { className: "row" }, ...children);

/**
 * @param {string} label
 * @param {() => void} onClick
 */
export const button = (label, onClick) => el("button", { type: "button", onclick: onClick }, label);

/**
 * @template T
 * @param {T} object
 * @param {keyof T} key
 * @param {unknown} value
 */
function assign(object, key, value) {
  object[key] = /** @type {T[keyof T]} */ (value);
}

/**
 * @template T
 * @param {T} object
 * @param {keyof T} key
 * @param {string} label
 * @param {number} [size] in characters
 */
export function text(object, key, label, size = 24) {
  const input = edits(el("input", { value: String(object[key] ?? ""), size }), object, key);
  input.oninput = () => assign(object, key, input.value.trim());
  return el("label", {}, label, input);
}

/**
 * @template T
 * @param {T} object
 * @param {keyof T} key
 * @param {string} label
 */
export function paragraphs(object, key, label) {
  const value = String(object[key] ?? "");
  const input = edits(el("textarea", { value, rows: value.length > 200 ? 7 : 2 }), object, key);
  input.oninput = () => assign(object, key, input.value);
  return el("label", { className: "wide" }, label, input);
}

/**
 * It cannot be left empty, since the server would fill in a default that nobody chose.
 *
 * @template T
 * @param {T} object
 * @param {keyof T} key
 * @param {string} label
 */
export function number(object, key, label) {
  const field = optionalNumber(object, key, label);
  find(field, "input", HTMLInputElement).required = true;
  return field;
}

/**
 * An empty field leaves the key out.
 *
 * @template T
 * @param {T} object
 * @param {keyof T} key
 * @param {string} label
 */
export function optionalNumber(object, key, label) {
  const input = edits(el("input", { type: "number", step: "any", value: String(object[key] ?? "") }), object, key);
  input.oninput = () => assign(object, key, input.value === "" ? undefined : input.valueAsNumber);
  return el("label", {}, label, input);
}

/**
 * @template T
 * @param {T} object
 * @param {keyof T} key
 * @param {string} label
 */
export function toggle(object, key, label) {
  const input = edits(el("input", { type: "checkbox", checked: Boolean(object[key]) }), object, key);
  input.onchange = () => assign(object, key, input.checked);
  return el("label", { className: "inline" }, input, label);
}

/** @typedef {string[] | Record<string, string>} Options values, or each value with its label */

/** @param {Options} options */
const labelled = (options) =>
  Array.isArray(options) ? options.map((value) => [value, value]) : Object.entries(options);

/**
 * @template T
 * @param {T} object
 * @param {keyof T} key
 * @param {string} label
 * @param {Options} options
 */
export function choice(object, key, label, options) {
  const select = el("select", {}, ...labelled(options).map(([value, words]) => new Option(words, value)));
  edits(select, object, key).value = String(object[key]);
  select.onchange = () => assign(object, key, select.value);
  return el("label", {}, label, select);
}

/**
 * Edits a list in place. What it held keeps its order, and anything else follows in the order of the options.
 *
 * @param {string[]} chosen
 * @param {string} label
 * @param {Options} options
 */
export function checklist(chosen, label, options) {
  const inputs = labelled(options).map(([value]) =>
    el("input", { type: "checkbox", value, checked: chosen.includes(value) }),
  );
  const boxes = labelled(options).map(([, words], i) => el("label", { className: "inline" }, inputs[i], words));
  const list = el("fieldset", { className: "checklist", tabIndex: -1 }, el("legend", {}, label), ...boxes);
  const order = [...new Set([...chosen, ...inputs.map((box) => box.value)])];
  const ticked = (/** @type {string} */ value) => inputs.some((box) => box.checked && box.value === value);
  list.onchange = () => chosen.splice(0, Infinity, ...order.filter(ticked));
  return edits(list, chosen);
}

/**
 * Edits a list of texts in place, one to a line.
 *
 * @param {string[]} items
 * @param {string} label
 */
export function lines(items, label) {
  const input = edits(el("textarea", { value: items.join("\n"), rows: 5, cols: 24 }), items);
  input.oninput = () =>
    items.splice(
      0,
      Infinity,
      ...input.value
        .split("\n")
        .map((line) => line.trim())
        .filter(Boolean),
    );
  return el("label", {}, label, input);
}

/**
 * Edits tags written as "depth=large; place=indoor". A value may hold "\;".
 *
 * @param {{tags: Record<string, string>}} owner
 */
export function tags(owner) {
  const written = Object.entries(owner.tags).map(([tag, value]) => `${tag}=${value.replaceAll(";", "\\;")}`);
  const input = el("input", { value: written.join("; "), placeholder: "name=value; name=value", size: 28 });
  input.oninput = () => {
    const pairs = input.value
      .split(/(?<!\\);/)
      .filter((pair) => pair.trim())
      .map((pair) => pair.split("="));
    owner.tags = Object.fromEntries(
      pairs.map(([tag, ...value]) => [tag.trim(), value.join("=").replaceAll("\\;", ";").trim()]),
    );
    input.setCustomValidity(Object.keys(owner.tags).length < pairs.length ? "A tag is given twice." : "");
  };
  return el("label", {}, "Tags", edits(input, owner, "tags"));
}

/**
 * A name that other keys refer to, so that a change must be carried to them.
 *
 * @template {{name: string}} Item
 * @param {Item} item
 * @param {Item[]} siblings
 * @param {(before: string, after: string) => void} onRename
 */
export function nameField(item, siblings, onRename) {
  const input = el("input", { value: item.name, size: 16, required: true });
  input.onchange = () => {
    const [before, after] = [item.name, input.value.trim()];
    const taken = siblings.some((other) => other !== item && other.name === after);
    input.setCustomValidity(taken ? "Another one has this name." : "");
    if (!input.reportValidity()) return;
    item.name = after;
    onRename(before, after);
  };
  return el("label", {}, "Name", edits(input, item, "name"));
}

/**
 * A row of fields for each item, with buttons to remove and add.
 *
 * @template Item
 * @param {Item[]} items
 * @param {object} how
 * @param {string} how.noun
 * @param {(item: Item) => Child[]} how.fields
 * @param {() => Item} how.create
 * @param {(removed?: Item) => void} how.onChange
 * @param {(item: Item) => void} [how.takeOut] removes an item, where that takes more than dropping it from the list
 */
export function list(
  items,
  { noun, fields, create, onChange, takeOut = (item) => items.splice(items.indexOf(item), 1) },
) {
  const remove = (/** @type {Item} */ item) => {
    takeOut(item);
    onChange(item);
  };
  const add = () => {
    items.push(create());
    onChange();
  };
  const rows = items.map((item) =>
    edits(
      el(
        "div",
        { className: "row item", tabIndex: -1 },
        ...fields(item),
        button("Remove", () => remove(item)),
      ),
      item,
    ),
  );
  return el("div", {}, ...rows, row(edits(button(`Add ${noun}`, add), items)));
}

/**
 * @param {string} stem
 * @param {{name: string}[]} taken
 */
export function freshName(stem, taken) {
  let name = stem;
  for (let n = 2; taken.some((item) => item.name === name); n++) name = `${stem}${n}`;
  return name;
}
