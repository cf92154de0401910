import { Player } from "../player/player.js";
import { buildRatingForm } from "./rating-form.js";
import { find, pressed, show, untilDone } from "./screens.js";

/** Plain grey before each clip, so that eyes settle and the change to full screen is over. */
const GREY_MS = 500;

/**
 * Plays the current trial's clip through, and then collects its scores.
 * @param {import("./session.js").State} state
 * @param {import("./session.js").Trial} trial
 * @param {import("./clips.js").Clips} clips
 * @returns {Promise<import("./session.js").Answer | null>} null if the participant wants another display
 */
export async function takeTrial(state, trial, clips) {
  const watch = () => untilDone("The clip did not play", () => play(state, trial, clips));
  let playback = await watch();
  const scores = buildRatingForm(state);
  find("#rating button[value=replay]").hidden = !state.replay;
  find("#rating button[value=display]").hidden = state.displayFixed || !trial.training;
  for (let plays = 1; ; plays++) {
    const choice = await pressed(show("rating", { caption: trial.caption }));
    if (choice === "display") return null;
    if (choice === "next") return { scores, plays, playback };
    playback = await watch();
  }
}

/** Browsers allow this only just after a click or key press. Where it is refused, the clip fills the window. */
export function enterFullScreen() {
  if (!document.fullscreenElement) document.documentElement.requestFullscreen?.().catch(() => {});
}

/**
 * @param {import("./session.js").State} state
 * @param {import("./session.js").Trial} trial
 * @param {import("./clips.js").Clips} clips
 */
async function play({ display, nextClip }, trial, clips) {
  enterFullScreen();
  show("waiting", { message: "Loading the clip…" });
  const clip = await clips.get(trial.clip);
  if (nextClip) clips.get(nextClip);
  const stage = show("stage");
  await new Promise((resolve) => setTimeout(resolve, GREY_MS));
  try {
    return await new Player(stage).play(clip, display ?? "");
  } catch (error) {
    // The download may have been the cause.
    clips.forget(trial.clip);
    throw error;
  }
}
