import { unsupportedReason } from "../player/player.js";
import { pressed } from "./screens.js";

/** @type {(container: HTMLElement, context: {link: string}) => Promise<string | null>} */
export const checkDevice = () => unsupportedReason();

/**
 * @param {HTMLElement} container
 * @param {{displays: string[], send: (method: string, path: string, body: object) => Promise<unknown>}} context
 */
export async function runChecks(container, { displays, send }) {
  for (const value of displays) {
    container.append(Object.assign(document.createElement("button"), { value, textContent: value }));
  }
  await send("PUT", "/display", { display: await pressed(container) });
}

/** @param {string} display */
export const wearing = (display) => `Get ready to watch in ${display}.`;
