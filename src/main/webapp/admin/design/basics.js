import { choice, el, freshName, lines, list, number, paragraphs, row, section, text, toggle } from "./fields.js";

const RATINGS = {
  sscqs: "Continuous slider, 0 to 100 (SSCQS)",
  acr: "Five categories (ACR)",
  "acr-fractional": "Slider along five categories, 1.0 to 5.0",
};

/** @type {import("./model.js").Section} */
export const basics = (design) =>
  section(
    "Basics",
    "Clips are scaled down to fit the size, and never enlarged.",
    row(
      text(design, "title", "Title", 40),
      number(design.size, "width", "Width (px)"),
      number(design.size, "height", "Height (px)"),
    ),
    row(
      choice(design, "rating", "Rating", RATINGS),
      number(design, "grey_seconds", "Grey before a clip (s)"),
      toggle(design, "replay", "Allow replay"),
    ),
  );

/** @type {import("./model.js").Section} */
export const wording = (design, redraw) =>
  section(
    "Consent and questions",
    "Have your ethics board approve the consent text. Ask only what you need: answers are stored with the ratings.",
    row(paragraphs(design, "consent", "Consent text")),
    row(paragraphs(design, "instructions", "Your own instructions, shown beside the standard ones")),
    el("h3", {}, "Demographic questions"),
    list(design.questions, {
      noun: "question",
      fields: (question) => [
        text(question, "name", "Name", 14),
        text(question, "question", "Question", 50),
        lines(question.choices, "Choices, one a line; none for free text"),
      ],
      create: () =>
        design.questions.length > 0
          ? { name: freshName("question", design.questions), question: "", choices: [] }
          : { name: "age", question: "How old are you?", choices: ["18-29", "30-44", "45-59", "60 or over"] },
      onChange: redraw,
    }),
  );
