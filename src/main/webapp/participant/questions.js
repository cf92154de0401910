import { fill, find, fromTemplate, pressed, show } from "./screens.js";

/**
 * Any question may be left unanswered.
 * @param {import("./session.js").Question[]} questions
 * @returns {Promise<Record<string, string>>} the answers by name
 */
export async function askQuestions(questions) {
  const fields = questions.map(({ name, question, choices }) => {
    const field = fromTemplate(choices.length > 0 ? "choice-question" : "text-question");
    field.dataset.question = name;
    fill(field, { question });
    const control = /** @type {HTMLInputElement | HTMLSelectElement} */ (find("input, select", field));
    control.append(...choices.map((choice) => new Option(choice, choice)));
    return { name, field, control };
  });
  find("#question-list").replaceChildren(...fields.map(({ field }) => field));
  await pressed(show("questions"));
  return Object.fromEntries(fields.map(({ name, control }) => [name, control.value]));
}
