import { createContext } from "../player/canvases.js";
import { displayNamed } from "../player/displays.js";
import { ask, buttons } from "./screens.js";
import { askOfPair } from "./stills.js";

const SIZE = { width: 720, height: 480 };
/** Each patch's light, in percent of white, with the sRGB level that gives it. */
const PATCHES = [
  [1, 25],
  [2, 39],
  [4, 56],
  [8, 80],
  [16, 111],
  [32, 153],
];

/**
 * A white bar is shown to the closed eye only, so what the open eye sees of it has leaked. They match it to patches
 * that the open eye is really given.
 * @type {import("./screens.js").Exercise}
 */
export async function matchGhosts(setting) {
  await ask(
    setting.container,
    "ghosting",
    "How well your glasses work",
    displayNamed(setting.display).wearing,
    "With one eye closed you will see numbered patches, and perhaps a faint bar above them. Choose the patch that is as bright as the bar. Ignore any difference in colour.",
    buttons({ next: "I am ready" }),
  );
  const labels = Object.fromEntries(PATCHES.map(([percent], place) => [percent, `Patch ${place + 1}`]));
  const [open, closed] = [chart(true), chart(false)];
  const ghosting = [];
  for (const [eye, other] of [
    ["left", "right"],
    ["right", "left"],
  ]) {
    const pair = eye === "left" ? { left: open, right: closed } : { left: closed, right: open };
    const choice = await askOfPair(setting, pair, {
      screen: `ghosting-${eye}`,
      words: `Close your ${other} eye. Which patch is as bright as the bar?`,
      controls: buttons({ 0: "I see no bar", ...labels }, "answers"),
    });
    ghosting.push(Number(choice));
  }
  return { ghosting };
}

/** @param {boolean} forOpenEye */
function chart(forOpenEye) {
  const pen = createContext(SIZE);
  pen.fillRect(0, 0, SIZE.width, SIZE.height);
  Object.assign(pen, { fillStyle: "#fff", font: "24px sans-serif", textAlign: "center" });
  if (!forOpenEye) pen.fillRect(70, 150, 580, 80);
  PATCHES.forEach(([, level], place) => {
    pen.fillStyle = `rgb(${level},${level},${level})`;
    if (forOpenEye) pen.fillRect(70 + 100 * place, 236, 80, 80);
    pen.fillStyle = "#aaa";
    pen.fillText(String(place + 1), 110 + 100 * place, 350);
  });
  return pen.canvas;
}
