import { ask, directions, loadPictures, make } from "./screens.js";

/**
 * Three checks hide a ring with a gap in their pictures, and differ only in what makes it hard to see.
 * @param {string} heading
 * @param {string} words
 * @param {boolean} [pixelForPixel] the pictures are drawn in the screen's own pixels
 * @returns {import("./screens.js").Exercise}
 */
const findGaps = (heading, words, pixelForPixel) => async (setting, task) => {
  const choices = [];
  for (const [item, picture] of (await loadPictures(setting, task)).entries()) {
    picture.alt = "A ring with a gap on one side";
    if (pixelForPixel) {
      picture.style.width = `${picture.naturalWidth / devicePixelRatio}px`;
      picture.style.imageRendering = "pixelated";
    }
    choices.push(
      await ask(
        setting.container,
        `${task.check}-${item}`,
        `${heading} (${item + 1} of ${task.items})`,
        `${words} Where is its gap? The arrow keys answer too.`,
        make("div", { className: "plate" }, picture),
        directions("I cannot tell"),
      ),
    );
  }
  return { choices };
};

export const greyLevels = findGaps("Dark and bright greys", "Without 3D glasses, find the faint ring.");
export const acuity = findGaps(
  "Small detail",
  "Stay where you sit, with any glasses that you usually wear, and look at the tiny ring.",
  true,
);
export const colourPlates = findGaps("Colours", "Without 3D glasses, find the ring of coloured dots.");
