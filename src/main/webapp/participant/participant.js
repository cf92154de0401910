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

async function takePart() {
  const resumed = await ask("The study did not load", () => session.resume());
  if (resumed && isOver(resumed)) return showEnd(resumed);
  if (!resumed && status !== "open") return show("closed");
  const reason = await unsupportedReason();
  if (reason) return show("unsupported", { message: reason });
  if (!resumed && (await pressed(show("consent"))) === "decline") return show("declined");
  const joined = resumed ?? (await ask("We could not sign you up", () => session.join()));
  return showEnd(await takeTrials(joined));
}

/**
 * Only the server knows how far a participant is; each screen follows from its last answer.
 * @param {State} state
 */
async function takeTrials(state) {
  let instructed = false;
  while (!isOver(state)) {
    const trial = state.trial;
    if (!state.display || !trial) {
      state = await chooseDisplay();
      instructed = false;
      continue;
    }
    showProgress(trial);
    clips.keepOnly(trial.clip);
    clips.get(trial.clip);
    /** @type {string} */
    const choice = instructed ? await announce(trial) : await instruct(state, trial);
    instructed = true;
    const answer = choice === "display" ? null : await takeTrial(state, trial, clips);
    state = answer ? await save(trial, answer) : { ...state, display: null };
  }
  return state;
}

/**
 * @param {import("./session.js").Trial} trial
 * @param {import("./session.js").Answer} answer
 * @returns {Promise<State>}
 */
function save({ position }, answer) {
  enterFullScreen();
  return ask("Your rating is not saved yet", () => session.rate(position, answer));
}

/** @param {State} state */
function isOver({ step }) {
  return step === "done" || step === "closed";
}

/** @param {State} state */
async function showEnd({ step, completionCode }) {
  find("#progress").hidden = true;
  if (document.fullscreenElement) await document.exitFullscreen().catch(() => {});
  return step === "done" ? show("done", { code: completionCode }) : show("closed");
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
