import { Surface } from "../player/surface.js";
import { answer, stage } from "./screens.js";

/**
 * Shows a stereo pair just as a clip would be shown, until a button is pressed.
 * @param {import("./screens.js").Setting} setting
 * @param {Record<import("../player/clip.js").Eye, HTMLCanvasElement>} pair
 * @param {{screen: string, words: string, controls: HTMLElement}} question
 */
export async function askOfPair({ container, display, swapped }, pair, { screen, words, controls }) {
  const { picture } = stage(container, screen, words, controls);
  const draw = () => surface.draw(pair);
  const surface = new Surface(picture, display, pair.left, { swapped, renderer: "canvas", onBlank: draw });
  draw();
  try {
    return await answer(container);
  } finally {
    surface.close();
  }
}
