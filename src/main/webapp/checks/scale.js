import { ask, buttons, make } from "./screens.js";

/** A card on a screen of 96 pixels an inch. */
const USUAL_WIDTH = 324;

/** @type {import("./screens.js").Exercise} */
export async function matchCard({ container }) {
  const card = make("div", { className: "bank-card" });
  const slider = make("input", { type: "range", min: "40", max: "700", valueAsNumber: USUAL_WIDTH });
  const resize = () => (card.style.width = `${slider.value}px`);
  slider.oninput = resize;
  resize();
  const choice = await ask(
    container,
    "scale",
    "How large is your screen?",
    "Hold a bank card, or any card of that size, against the screen. Move the slider until the shape below is as wide as the card. Nothing reads the card.",
    make("label", { className: "slide" }, "Width of the shape", slider),
    buttons({ next: "It matches", skip: "I have no card" }),
    card,
  );
  return choice === "skip" ? { skipped: true } : { cardWidth: slider.valueAsNumber };
}
