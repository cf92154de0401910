import { unpacker } from "../player/canvases.js";
import { displayNamed } from "../player/displays.js";
import { ask, buttons, directions, loadPictures } from "./screens.js";
import { askOfPair } from "./stills.js";

/** @type {import("./screens.js").Exercise} */
export async function solveStereograms(setting, task) {
  const pictures = await loadPictures(setting, task);
  await ask(
    setting.container,
    "stereo",
    "Seeing depth",
    displayNamed(setting.display).wearing,
    "Each picture looks like noise at first. Give it a few seconds, and two squares appear: one floats in front of the dots, and one is sunk behind them. Tell us where the one in front is: at the top, the bottom, the left or the right.",
    buttons({ next: "I am ready" }),
  );
  const unpack = unpacker({ width: pictures[0].naturalWidth / 2, height: pictures[0].naturalHeight });
  const choices = [];
  for (const [item, picture] of pictures.entries()) {
    choices.push(
      await askOfPair(setting, unpack(picture), {
        screen: `stereo-${item}`,
        words: `Where is the square that floats in front? (${item + 1} of ${task.items})`,
        controls: directions("I see no squares"),
      }),
    );
  }
  return { choices };
}

/**
 * What to do after a round of stereograms that was not passed.
 * @param {import("./screens.js").Setting} setting
 * @param {import("./screens.js").Task} task
 * @param {boolean} hasOthers whether the study allows other displays
 * @returns {Promise<string>} "swap", "display", or "next" to try again as they are
 */
export function offerRemedy({ container, display }, { previous }, hasOthers) {
  const { wearing, layout } = displayNamed(display);
  if (previous === "reversed") {
    return ask(
      container,
      "reversed",
      "Left and right are swapped",
      "You see the depth well, but inside out: each eye is getting the other's picture. We can swap the pictures for the whole study. Then we check again.",
      buttons({
        swap: "Swap the pictures for me",
        next: layout === "mixed" ? "I have turned my glasses round" : "Check again as it is",
      }),
    );
  }
  return ask(
    container,
    "again",
    "Let us try that again",
    `Not all of those were right. ${wearing} Keep your head level, and take your time with each picture.`,
    buttons({ next: "Try again", ...(hasOthers && { display: "Watch another way" }) }),
  );
}
