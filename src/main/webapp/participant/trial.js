import { Player } from "../player/player.js";
import { buildRatingForm } from "./rating-form.js";
import { find, pressed, show, untilDone } from "./screens.js";
import { isOutOfDate } from "./session.js";

/** Plain grey before each clip, so that eyes settle and the change to full screen is over. */
const LEAST_GREY_MS = 500;
const NOTICE_MS = 4_000;
/** The impression of a clip fades, so the form does not wait long to hear whether it played well enough. */
const VERDICT_MS = 2_000;

/** @typedef {import("./session.js").Answer | "display" | "out-of-date"} Outcome */

/**
 * Plays the current trial's clip through, unless an earlier visit used up its one play, and then collects its scores.
 * @param {import("./session.js").State} state
 * @param {import("./session.js").Trial} trial
 * @param {import("./session.js").Session} session
 * @param {import("./clips.js").Clips} clips
 * @returns {Promise<Outcome>} "display" if the participant wants another one
 */
export async function takeTrial(state, trial, session, clips) {
  let starts = trial.starts;
  /** @type {import("./session.js").Viewing} */
  let viewing = { plays: trial.plays };

  /** @returns {Promise<boolean>} false if the server has moved on from this trial */
  async function watch() {
    enterFullScreen();
    show("waiting", { message: "Loading the clip…" });
    const clip = await clips.get(trial.clip).catch(async (error) => {
      const { trial: current } = await session.state();
      if (current?.position === trial.position && (state.replay || !current.watched)) throw error;
    });
    if (!clip) return false;
    if (state.nextClip) clips.get(state.nextClip);
    show("stage");
    await pause(Math.max(LEAST_GREY_MS, state.greySeconds * 1000));
    try {
      const { notice } = await session.start(trial.position, ++starts);
      viewing = { plays: viewing.plays + 1, playback: await play(clip, state) };
      if (notice) {
        show("notice", { message: notice });
        await pause(NOTICE_MS);
      }
    } catch (error) {
      if (isOutOfDate(error)) return false;
      // The download may have been the cause.
      clips.forget(trial.clip);
      throw error;
    }
    const verdict = await Promise.race([session.played(trial.position, viewing).catch(() => {}), pause(VERDICT_MS)]);
    if (!verdict?.playAgainBecause) return true;
    await pressed(show("again", { message: verdict.playAgainBecause }));
    return watch();
  }

  const watchThrough = () => untilDone("The clip did not play", watch);
  if ((state.replay || !trial.watched) && !(await watchThrough())) return "out-of-date";
  const scores = buildRatingForm(state);
  find("#rating button[value=replay]").hidden = !state.replay;
  find("#rating button[value=display]").hidden = state.displayFixed || !trial.training || Boolean(state.session?.flat);
  for (let responseMilliseconds = 0; ;) {
    const shownAt = performance.now();
    const choice = await pressed(show("rating", { caption: trial.caption }));
    responseMilliseconds += Math.round(performance.now() - shownAt);
    if (choice === "display") return choice;
    if (choice === "next") return { ...viewing, scores, responseMilliseconds };
    if (!(await watchThrough())) return "out-of-date";
  }
}

/** Browsers allow this only just after a click or key press. Where it is refused, the clip fills the window. */
export function enterFullScreen() {
  if (!document.fullscreenElement) document.documentElement.requestFullscreen?.().catch(() => {});
}

/**
 * @param {number} milliseconds
 * @returns {Promise<void>}
 */
function pause(milliseconds) {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/**
 * What the player says of a play, and what happened to the window meanwhile.
 * @param {import("../player/clip.js").Clip} clip
 * @param {import("./session.js").State} state
 */
async function play(clip, { display, swapped, session }) {
  const around = { focusLosses: document.hasFocus() ? 0 : 1, leftFullScreen: false };
  const listening = new AbortController();
  const { signal } = listening;
  window.addEventListener("blur", () => around.focusLosses++, { signal });
  document.addEventListener("fullscreenchange", () => (around.leftFullScreen ||= !document.fullscreenElement), {
    signal,
  });
  try {
    const playback = await new Player(find("#stage")).play(clip, session?.flat ? "2d" : (display ?? ""), { swapped });
    return { ...playback, ...around, fullScreen: Boolean(document.fullscreenElement) };
  } finally {
    listening.abort();
  }
}
