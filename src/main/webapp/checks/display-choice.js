import { displayNamed } from "../player/displays.js";
import { ask, make } from "./screens.js";

const GLASSES = "M2 6h92v32H58l-10-12-10 12H2zM11 14h24v16H11zM61 14h24v16H61z";
const ICONS = {
  single: "M18 2h60v40H18z",
  mixed: GLASSES,
  across: "M2 6h92v32H2zM48 6v32M20 15h14v14H20zM62 15h14v14H62z",
  stacked: "M24 2h48v40H24zM24 22h48M44 8h8v8h-8zM44 28h8v8h-8z",
  rows: "M14 2h68v40H14zM14 10h68M14 18h68M14 26h68M14 34h68",
};

/**
 * @param {HTMLElement} container
 * @param {string[]} names of the displays that the study allows
 */
export function chooseDisplay(container, names) {
  const choices = names.map((value) => {
    const { label, needs, layout } = displayNamed(value);
    return make("button", { value }, icon(ICONS[layout]), make("strong", {}, label), make("span", {}, needs));
  });
  const heading = names.length > 1 ? "How will you watch in 3D?" : "Do you have this at hand?";
  return ask(container, "display", heading, make("div", { id: "display" }, ...choices));
}

/** @param {string} outline */
function icon(outline) {
  const [svg, path] = ["svg", "path"].map((tag) => document.createElementNS("http://www.w3.org/2000/svg", tag));
  path.setAttribute("d", outline);
  svg.setAttribute("viewBox", "0 0 96 44");
  svg.ariaHidden = "true";
  svg.append(path);
  return svg;
}
