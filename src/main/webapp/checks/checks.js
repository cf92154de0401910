import { displayNamed } from "../player/displays.js";
import { layOut } from "../player/layout.js";
import { tellDepth } from "./depth-question.js";
import { reportDevice } from "./device.js";
import { chooseDisplay } from "./display-choice.js";
import { findBlindSpot } from "./distance.js";
import { matchGhosts } from "./ghosting.js";
import { acuity, colourPlates, greyLevels } from "./rings.js";
import { matchCard } from "./scale.js";
import { ask, buttons, present, styled } from "./screens.js";
import { offerRemedy, solveStereograms } from "./stereo.js";

export { checkDevice } from "./device.js";

/**
 * @typedef {object} Context
 * @property {string} url the session's path
 * @property {string[]} displays those that the study allows
 * @property {string | null} display null if it is still to be chosen
 * @property {<T>(method: string, path: string, body?: object) => Promise<T>} send to a path below `url`
 */

/** @type {Record<string, import("./screens.js").Exercise>} */
const EXERCISES = {
  device: reportDevice,
  scale: matchCard,
  distance: findBlindSpot,
  grey_levels: greyLevels,
  acuity,
  colour: colourPlates,
  stereo: solveStereograms,
  ghosting: matchGhosts,
  depth_question: tellDepth,
};

/** Time for a window to reach its full-screen size. */
const SETTLE_MS = 400;

/**
 * How to get ready for a display, in one sentence.
 * @param {string} display
 */
export const wearing = (display) => displayNamed(display).wearing;

/**
 * Has a display chosen, and takes the rounds that the server sets until it sets no more.
 * @param {HTMLElement} container
 * @param {Context} context
 */
export async function runChecks(container, context) {
  const { url, displays, send } = context;
  await styled;
  /** @type {(display: string, swapped: boolean) => Promise<string>} */
  const watch = async (display, swapped) => {
    present(container, "waiting", "One moment…");
    await send("PUT", "/display", { display, swapped });
    return display;
  };
  // On the context, so that a failure further on does not have them choose again.
  context.display ??= await watch(await chooseDisplay(container, displays), false);
  /** @type {{pending: boolean, swapped: boolean, width: number, height: number}} */
  const overview = await send("GET", "/checks");
  let { swapped } = overview;
  let introduced = false;
  while (overview.pending) {
    const display = context.display;
    /** @type {{task: import("./screens.js").Task | null}} */
    const { task } = await send("PUT", "/checks", describeWindow(display, overview));
    if (!task) return;
    if (!introduced && task.check !== "device") {
      await introduce(container);
      introduced = true;
      continue;
    }
    const setting = { container, url: `${url}/checks/${task.check}`, display, swapped };
    const remedy = await beforeRetry(setting, task, displays.length > 1);
    if (remedy === "swap") {
      await watch(display, (swapped = !swapped));
    } else if (remedy === "display") {
      context.display = await watch(await chooseDisplay(container, displays), (swapped = false));
    } else {
      const answer = await EXERCISES[task.check](setting, task);
      present(container, "waiting", "One moment…");
      await send("PUT", `/checks/${task.check}/rounds/${task.round}`, answer);
    }
  }
}

/** @param {HTMLElement} container */
async function introduce(container) {
  await ask(
    container,
    "introduction",
    "First, a few checks",
    "They tell us about your screen and how you see it, and take a few minutes. They are not medical tests.",
    "They use the full screen, as the clips will. Leave any 3D glasses off until we ask for them.",
    buttons({ next: "Begin" }),
  );
  if (document.fullscreenElement) return;
  document.documentElement.requestFullscreen?.().catch(() => {});
  await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
}

/**
 * @param {import("./screens.js").Setting} setting
 * @param {import("./screens.js").Task} task
 * @param {boolean} hasOtherDisplays
 */
async function beforeRetry(setting, task, hasOtherDisplays) {
  if (!task.previous || (task.check === "distance" && task.previous === "failed")) return "next";
  if (task.check === "stereo") return offerRemedy(setting, task, hasOtherDisplays);
  const words = "This study needs the check that you just saw. Avoid glare on the screen, and take your time.";
  return ask(setting.container, "again", "Let us try that again", words, buttons({ next: "Try again" }));
}

/**
 * @param {string} displayName
 * @param {import("../player/layout.js").Size} view
 */
function describeWindow(displayName, view) {
  const display = displayNamed(displayName);
  // A 3D TV stretches each half back over the whole screen.
  const seen = display.squeezed ? displayNamed("2d") : display;
  const { shown } = layOut(seen, view, { width: innerWidth, height: innerHeight, top: 0 });
  return {
    windowWidth: innerWidth,
    windowHeight: innerHeight,
    pixelRatio: devicePixelRatio,
    pictureHeight: shown.height,
  };
}
