import { checkDevice, runChecks } from "../checks/checks.js";
import { Clips } from "./clips.js";
import { offerExits } from "./exits.js";
import { announce, instruct, showProgress } from "./guidance.js";
import { askQuestions } from "./questions.js";
import { Refusal } from "./requests.js";
import { find, pressed, show, showForGood, untilDone } from "./screens.js";
import { Session } from "./session.js";
import { enterFullScreen, takeTrial } from "./trial.js";

/** @typedef {import("./session.js").State} State */

const UNDER_WAY = ["questions", "display", "checks", "trial"];

const { link = "", status, idParameter = "" } = document.body.dataset;
const session = new Session(link, idParameter, (offline) => (find("#outage").hidden = !offline), showGone);
const clips = new Clips();
const exits = offerExits(session);

await takePart();

async function takePart() {
  const resumed = await ask("The study did not load", () => orRefusal(session.resume()));
  if (resumed instanceof Refusal) return turnAway(resumed);
  if (resumed) exits.show(resumed.step);
  if (resumed && !UNDER_WAY.includes(resumed.step)) return showEnd(resumed);
  const reason = await untilDone("The device check did not run", () => checkDevice(showChecks(), { link }));
  if (reason) return show("unsupported", { message: reason });
  if (!resumed && (await pressed(show("consent"))) === "decline") return show("declined");
  const joined = resumed ?? (await ask("We could not sign you up", () => orRefusal(session.join())));
  if (joined instanceof Refusal) return turnAway(joined);
  exits.show(joined.step);
  return showEnd(await work(joined));
}

/**
 * Only the server knows how far a participant is; each screen follows from its last answer.
 * @param {State} state
 */
async function work(state) {
  let instructedFor = 0;
  let restedAt = 0;
  while (UNDER_WAY.includes(state.step)) {
    const { trial, session: part } = state;
    if (state.step === "questions") {
      const answers = await askQuestions(state.questions);
      state = await ask("Your answers are not saved yet", () => session.answerQuestions(answers));
      continue;
    }
    if (!trial || !part) {
      state = await check(state);
      instructedFor = 0;
      continue;
    }
    showProgress(trial);
    clips.keepOnly(trial.clip);
    if (!trial.watched) clips.get(trial.clip);
    let choice;
    if (instructedFor !== part.number) {
      choice = await instruct(state, part, trial, instructedFor === 0);
      instructedFor = part.number;
      restedAt = performance.now();
    } else if (state.breakMinutes > 0 && performance.now() - restedAt > state.breakMinutes * 60_000) {
      await pressed(show("break"));
      restedAt = performance.now();
    }
    if (choice !== "display") await announce(trial);
    const outcome = choice === "display" ? choice : await takeTrial(state, trial, session, clips);
    state = await follow(state, trial, outcome);
  }
  return state;
}

/**
 * @param {State} state
 * @param {import("./session.js").Trial} trial
 * @param {import("./trial.js").Outcome} outcome
 * @returns {Promise<State>}
 */
async function follow(state, { position }, outcome) {
  if (outcome === "display") return { ...state, display: null, trial: null };
  if (outcome === "out-of-date") return ask("The study did not load", () => session.state());
  enterFullScreen();
  return ask("Your rating is not saved yet", () => session.rate(position, outcome));
}

/** @param {State} state */
async function check({ display, displays }) {
  const context = {
    link,
    url: session.url,
    flat: display === "2d",
    displays,
    display,
    send: session.send.bind(session),
  };
  await untilDone("The checks could not go on", () => runChecks(showChecks(), context));
  return ask("The study did not load", () => session.state());
}

function showChecks() {
  const screen = show("checks");
  screen.replaceChildren();
  return screen;
}

/** @param {State} state */
async function showEnd({ step, completionCode, completionUrl }) {
  find("#progress").hidden = true;
  if (document.fullscreenElement) await document.exitFullscreen().catch(() => {});
  exits.show(step);
  const screen = find(`#${step}`);
  if (completionCode) {
    const reward = find("#reward");
    find(".code", reward).textContent = completionCode;
    Object.assign(find("a", reward), { href: completionUrl ?? "", hidden: !completionUrl });
    find(".by-hand", reward).hidden = Boolean(completionUrl);
    screen.append(reward);
    reward.hidden = false;
  }
  return show(step);
}

function showGone() {
  for (const dialog of document.querySelectorAll("dialog")) dialog.close();
  find("#progress").hidden = true;
  exits.show("gone");
  showForGood("gone");
  if (document.fullscreenElement) document.exitFullscreen().catch(() => {});
}

/** @param {Refusal} refusal */
function turnAway({ status: code, message }) {
  return status === "closed" && code === 409 ? show("closed") : show("refused", { message });
}

/**
 * @template T
 * @param {Promise<T>} request
 * @returns {Promise<T | Refusal>}
 */
function orRefusal(request) {
  return request.catch((error) => (error instanceof Refusal ? error : Promise.reject(error)));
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
