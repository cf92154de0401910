import { unsupportedReason } from "../player/player.js";
import { Clips } from "./clips.js";
import { fill, find, fromTemplate, pressed, show, untilDone } from "./screens.js";
import { Session } from "./session.js";
import { enterFullScreen, takeTrial } from "./trial.js";

/** @typedef {import("./session.js").State} State */

const { link = "", status } = document.body.dataset;
const session = new Session(link, (offline) => (find("#outage").hidden = !offline));
const clips = new Clips();

await takePart();

/** Only the server knows how far a participant is; each screen follows from its last answer. */
async function takePart() {
  let state = await ask("The study did not load", () => session.resume());
  if (!state && status !== "open") return show("closed");
  if (state?.step !== "done" && state?.step !== "closed") {
    const reason = await unsupportedReason();
    if (reason) return show("unsupported", { message: reason });
  }
  if (!state) {
    if ((await pressed(show("consent"))) === "decline") return show("declined");
    state = await ask("We could not sign you up", () => session.join());
  }

  let instructed = false;
  while (state.step === "display" || state.step === "trial") {
    const { trial } = /** @type {State} */ (state);
    if (!state.display || !trial) {
      state = await chooseDisplay();
      instructed = false;
      continue;
    }
    showProgress(trial);
    clips.keepOnly(trial.clip);
    clips.get(trial.clip);
    const start = instructed ? await announce(trial) : await instruct(state, trial);
    instructed = true;
    const answer = start === "display" ? null : await takeTrial(state, trial, clips);
    if (answer) {
      enterFullScreen();
      state = await ask("Your rating is not saved yet", () => session.rate(trial.position, answer));
    } else {
      state = { ...state, display: null };
    }
  }

  find("#progress").hidden = true;
  if (document.fullscreenElement) await document.exitFullscreen().catch(() => {});
  return state.step === "done" ? show("done", { code: state.completionCode }) : show("closed");
}

/**
 * @template T
 * @param {string} failureHeading
 * @param {() => Promise<T>} request
 */
function ask(failureHeading, request) {
  return untilDone(failureHeading, () => {
    show("waiting", { message: "One moment…" });
    return request();
  });
}

async function chooseDisplay() {
  const display = await pressed(show("display"));
  return ask("Your choice is not saved yet", () => session.chooseDisplay(display));
}

/**
 * Shown on every visit: a reminder after a break, and the click that full screen needs.
 * @param {State} state
 * @param {import("./session.js").Trial} trial
 */
async function instruct(state, trial) {
  const screen = show("instructions");
  const applies = [state.display, state.rating, state.replay ? "replay" : "once", trial.position > 0 && "resumed"];
  if (trial.training) applies.push("training");
  if (!state.displayFixed) applies.push("display-open");
  for (const part of screen.querySelectorAll("[data-when]")) {
    part.toggleAttribute("hidden", !applies.includes(part.getAttribute("data-when")));
  }
  find("dl", screen).replaceChildren(
    ...state.scales.map(({ title, question }) => {
      const entry = fromTemplate("scale-summary");
      fill(entry, { title, question });
      return entry;
    }),
  );
  const choice = await pressed(screen);
  return choice === "start" && trial.training ? announce(trial) : choice;
}

/**
 * Says what a training clip shows, and when training is over. Other trials follow one another at once.
 * @param {import("./session.js").Trial} trial
 */
async function announce({ training, number, caption }) {
  if (training) return pressed(show("announcement", { heading: `Practice clip ${number}`, message: caption }));
  if (number > 1) return "start";
  const message = "From here on your ratings count. There are no right answers: we want your own impression.";
  return pressed(show("announcement", { heading: "That was the practice", message }));
}

/** @param {import("./session.js").Trial} trial */
function showProgress({ position, training, number, of }) {
  const progress = find("#progress");
  progress.hidden = false;
  Object.assign(progress.dataset, { position, training });
  fill(progress, { count: `${training ? "Practice" : "Clip"} ${number} of ${of}` });
  Object.assign(find("progress", progress), { max: of, value: number - 1 });
}
