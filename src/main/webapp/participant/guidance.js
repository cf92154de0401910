import { wearing } from "../checks/checks.js";
import { fill, find, fromTemplate, pressed, show } from "./screens.js";

/**
 * Shown before each session and on every visit: a reminder after a break, and the click that full screen needs.
 * @param {import("./session.js").State} state
 * @param {import("./session.js").Part} part
 * @param {import("./session.js").Trial} trial
 * @param {boolean} arriving
 */
export function instruct(state, part, trial, arriving) {
  const screen = show("instructions", {
    heading: part.of > 1 ? `Part ${part.number} of ${part.of}: what to do` : "What to do",
    session: part.instructions,
    wearing: part.flat ? null : wearing(state.display ?? ""),
  });
  const applies = [
    state.rating === "acr" ? "choices" : "slider",
    state.replay ? "replay" : "once",
    arriving && trial.position > 0 && "resumed",
    trial.training && "training",
    part.flat && state.display !== "2d" && "flat",
    !part.flat && !state.displayFixed && "display-open",
  ];
  for (const piece of screen.querySelectorAll("[data-when]")) {
    piece.toggleAttribute("hidden", !applies.includes(piece.getAttribute("data-when") ?? ""));
  }
  find("dl", screen).replaceChildren(
    ...state.scales.map(({ title, question }) => {
      const entry = fromTemplate("scale-summary");
      fill(entry, { title, question });
      return entry;
    }),
  );
  return pressed(screen);
}

let practising = false;

/**
 * Says what a training clip shows, and when training is over. Other trials follow one another at once.
 * @param {import("./session.js").Trial} trial
 */
export async function announce({ training, number, caption }) {
  const justPractised = practising;
  practising = training;
  if (training) {
    await pressed(show("announcement", { heading: `Practice clip ${number}`, message: caption }));
  } else if (justPractised) {
    const message = "From here on your ratings count. There are no right answers: we want your own impression.";
    await pressed(show("announcement", { heading: "That was the practice", message }));
  }
}

/** @param {import("./session.js").Trial} trial */
export function showProgress({ position, training, number, of }) {
  const progress = find("#progress");
  progress.hidden = false;
  Object.assign(progress.dataset, { position, training });
  fill(progress, { count: `${training ? "Practice" : "Clip"} ${number} of ${of}` });
  Object.assign(find("progress", progress), { max: of, value: number - 1 });
}
