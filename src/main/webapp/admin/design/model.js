/**
 * The study file as the editor holds it, and the changes that touch several of its keys at once.
 *
 * @typedef {Record<string, string>} Tags
 * @typedef {"pristine" | {qp?: number, crf?: number, kbps?: number, blur?: number, downscale?: number}} Encoding
 * @typedef {{name: string, left?: Encoding, right?: Encoding, reference?: boolean, supplied?: boolean, tags: Tags}} Condition
 * @typedef {{name: string, title: string, question: string, labels: string[], method: string, screen: string}} Scale
 *
 * @typedef {object} Clip
 * @property {string} [left]
 * @property {string} [right]
 * @property {string} [file]
 * @property {string} [layout]
 * @property {string} [scene]
 * @property {boolean} [swap_eyes]
 * @property {{width?: number, height?: number, rate?: number, pixel_format?: string}} [raw]
 * @property {number} [start]
 * @property {number} [duration]
 *
 * @typedef {Clip & {name: string, training: boolean, tags: Tags, supplied: Record<string, Clip>}} Source
 *
 * @typedef {object} Design
 * @property {string} title
 * @property {{width: number, height: number}} size
 * @property {string} rating
 * @property {boolean} replay
 * @property {number} grey_seconds
 * @property {string} consent
 * @property {string} instructions
 * @property {{name: string, question: string, choices: string[]}[]} questions
 * @property {Scale[]} scales
 * @property {{name: string, scales: string[], target: number}[]} groups
 * @property {{response: string, predictors: string[]}[]} regressions
 * @property {Condition[]} conditions
 * @property {{name: string, instructions: string, conditions: string[]}[]} sessions
 * @property {{condition: string, caption: string}[]} training
 * @property {Source[]} sources
 *
 * @callback Section
 * @param {Design} design
 * @param {() => void} redraw to be called after a change that other fields must follow
 * @returns {HTMLElement}
 */

/** @param {{name: string}[]} items */
export const names = (items) => items.map((item) => item.name);

/**
 * @param {string[]} list
 * @param {string} before
 * @param {string} [after] left out to remove it
 */
const replaced = (list, before, after) => list.flatMap((name) => (name === before ? (after ?? []) : name));

/**
 * @param {Design} design
 * @param {string} before
 * @param {string} [after] left out where the scale was removed
 */
export function followScale(design, before, after) {
  for (const group of design.groups) group.scales = replaced(group.scales, before, after);
  design.groups = design.groups.filter((group) => after || group.scales.length > 0);
  design.regressions = design.regressions
    .filter((model) => after || ![model.response, ...model.predictors].includes(before))
    .map((model) => ({
      response: replaced([model.response], before, after)[0],
      predictors: replaced(model.predictors, before, after),
    }));
}

/**
 * Carries a condition's new name to all that refer to it.
 *
 * @param {Design} design
 * @param {string} before
 * @param {string} after
 */
export function followCondition(design, before, after) {
  for (const { conditions } of design.sessions) conditions.splice(0, Infinity, ...replaced(conditions, before, after));
  for (const clip of design.training) if (clip.condition === before) clip.condition = after;
  followSupplied(design, before, after);
}

/**
 * @param {Design} design
 * @param {string} before
 * @param {string} [after] left out where the condition was removed
 */
function followSupplied(design, before, after) {
  for (const source of design.sources) {
    source.supplied = Object.fromEntries(
      Object.entries(source.supplied).flatMap(([name, clip]) =>
        replaced([name], before, after).map((kept) => [kept, clip]),
      ),
    );
  }
}

/** @type {WeakMap<unknown[], unknown[]>} all that each list has held, in order */
const orders = new WeakMap();

/** @param {unknown[]} list */
function orderOf(list) {
  const order = [...new Set([...(orders.get(list) ?? []), ...list])];
  orders.set(list, order);
  return order;
}

/**
 * @template T
 * @param {T[]} list
 * @param {(item: T) => boolean} unwanted
 * @returns {() => void} puts them back where they were
 */
function takeOut(list, unwanted) {
  orderOf(list);
  const taken = list.filter(unwanted);
  list.splice(0, Infinity, ...list.filter((item) => !unwanted(item)));
  return () => {
    list.push(...taken);
    const order = orderOf(list);
    list.sort((a, b) => order.indexOf(a) - order.indexOf(b));
  };
}

/** @type {WeakMap<Design, Map<Condition, (() => void)[]>>} the steps that undo each removal since the last save */
const removals = new WeakMap();

/**
 * Removes a condition with its places in the sessions, its training clips and any clips supplied for it.
 *
 * @param {Design} design
 * @param {Condition} condition
 */
export function removeCondition(design, condition) {
  const undo = [
    takeOut(design.conditions, (each) => each === condition),
    takeOut(design.training, (clip) => clip.condition === condition.name),
    ...design.sessions.map((session) => takeOut(session.conditions, (name) => name === condition.name)),
  ];
  followSupplied(design, condition.name);
  removals.set(design, (removals.get(design) ?? new Map()).set(condition, undo));
}

/**
 * Undoes the removal of conditions that are not supplied.
 *
 * @param {Design} design
 * @param {(condition: Condition) => boolean} wanted
 * @returns {boolean} whether there were any
 */
export function restoreConditions(design, wanted) {
  const found = [...(removals.get(design) ?? [])].filter(([condition]) => wanted(condition));
  for (const [condition, undo] of found) {
    undo.forEach((step) => step());
    removals.get(design)?.delete(condition);
  }
  return found.length > 0;
}

/**
 * Puts a new condition in the first session that shows its kind, 2D or 3D.
 *
 * @param {Design} design
 * @param {Condition} condition
 */
export function placeInSession(design, condition) {
  const flat = (/** @type {Condition} */ each) => !each.left !== !each.right;
  const alike = names(design.conditions.filter((each) => flat(each) === flat(condition)));
  const session = design.sessions.find((each) => each.conditions.some((name) => alike.includes(name)));
  (session ?? design.sessions[0])?.conditions.push(condition.name);
}
