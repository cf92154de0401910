import { answer, ask, buttons, make, stage } from "./screens.js";

const READINGS = 3;
/** In CSS pixels: between the square and the window's edge, and where the dot starts. */
const MARGIN = 60;

/**
 * A dot that moves away from where one eye looks vanishes into its blind spot, at an angle that is much the same for
 * everyone. How far it has gone by then tells the distance.
 * @type {import("./screens.js").Exercise}
 */
export async function findBlindSpot({ container }, { guidance }) {
  const choice = await ask(
    container,
    "distance",
    "Where to sit",
    advice(guidance),
    "Then we measure it, without 3D glasses. Cover your right eye, and keep your left eye on the square. Move the dot away from the square, with the slider or the left arrow key, until it vanishes from the corner of your eye. Then press Enter.",
    buttons({ next: "Measure", skip: "I cannot do this" }),
  );
  if (choice === "skip") return { skipped: true };
  const blindSpots = [];
  while (blindSpots.length < READINGS) {
    const offset = await read(container, blindSpots.length + 1);
    if (offset === null) return { skipped: true };
    blindSpots.push(offset);
  }
  return { blindSpots };
}

/** @param {import("./screens.js").Task["guidance"]} guidance */
function advice({ pictureHeights, centimetres, measuredPictureHeights }) {
  const target = centimetres
    ? `about ${Math.round(centimetres)} cm (${Math.round(centimetres / 2.54)} inches) from the screen`
    : `about ${pictureHeights} times as far from the screen as the clips will be high`;
  if (measuredPictureHeights === null) return `Please sit ${target}, and stay there for the whole study.`;
  const [seems, move] = measuredPictureHeights < pictureHeights ? ["close", "back"] : ["far away", "closer"];
  return `You seem to be too ${seems}. Please move ${move}, to ${target}.`;
}

/**
 * @param {HTMLElement} container
 * @param {number} number
 */
async function read(container, number) {
  const slider = make("input", {
    type: "range",
    dir: "rtl",
    min: `${MARGIN}`,
    max: `${innerWidth - MARGIN}`,
    step: "4",
    value: `${MARGIN}`,
  });
  const controls = buttons({ next: "It has just vanished", skip: "It never vanishes" });
  const { picture } = stage(
    container,
    `blind-spot-${number}`,
    `Cover your right eye, look at the square, and move the dot until it vanishes (${number} of ${READINGS}).`,
    make("label", { className: "slide" }, "Move the dot", slider),
    controls,
  );
  const [square, dot] = ["fixation", "dot"].map((className) => make("div", { className }));
  picture.append(square, dot);
  square.style.right = `${MARGIN}px`;
  const vanished = /** @type {HTMLButtonElement} */ (controls.firstChild);
  const place = () => {
    dot.style.right = `${MARGIN + slider.valueAsNumber}px`;
    vanished.disabled = slider.valueAsNumber === MARGIN;
  };
  slider.oninput = place;
  // Their eye is on the square, so they cannot look for the button.
  slider.onkeydown = ({ key }) => {
    if (key === "Enter") vanished.click();
  };
  place();
  slider.focus();
  return (await answer(container)) === "skip" ? null : slider.valueAsNumber;
}
