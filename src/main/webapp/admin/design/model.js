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
 * @param {Design} design
 * @param {string} before
 * @param {string} [after] left out where the condition was removed
 */
export function followCondition(design, before, after) {
  for (const session of design.sessions) session.conditions = replaced(session.conditions, before, after);
  design.training = design.training.flatMap((clip) =>
    replaced([clip.condition], before, after).map((condition) => ({ ...clip, condition })),
  );
  for (const source of design.sources) {
    source.supplied = Object.fromEntries(
      Object.entries(source.supplied).flatMap(([name, clip]) =>
        replaced([name], before, after).map((kept) => [kept, clip]),
      ),
    );
  }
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
