/**
 * @typedef {number[][]} Mix Three rows, for the red, green and blue that are shown. Each weighs the left view's red,
 *   green and blue and then the right view's, as stored (not in linear light), which is also how FFmpeg mixes them.
 * @typedef {object} Display
 * @property {string} label
 * @property {string} needs what a participant must have, to help them choose
 * @property {string} wearing how they get ready
 * @property {"single" | "mixed" | "across" | "stacked" | "rows"} layout
 * @property {Mix} [mix]
 * @property {boolean} [crossed] the right view comes first
 * @property {boolean} [squeezed] a 3D TV stretches each half of the screen over the whole
 */

const LUMA = [0.299, 0.587, 0.114];
const NONE = [0, 0, 0];
const RED_FROM_LEFT = [1, 0, 0, ...NONE];
const GREEN_FROM_RIGHT = [...NONE, 0, 1, 0];
const BLUE_FROM_RIGHT = [...NONE, 0, 0, 1];

/** Whole channels pass unchanged, so this one can be composed without arithmetic on pixels. */
export const PLAIN_RED_CYAN = [RED_FROM_LEFT, GREEN_FROM_RIGHT, BLUE_FROM_RIGHT];

// Eric Dubois's least-squares projections for each kind of glasses.
const DUBOIS_RED_CYAN = [
  [0.456, 0.5, 0.176, -0.043, -0.088, -0.002],
  [-0.04, -0.038, -0.016, 0.378, 0.734, -0.018],
  [-0.015, -0.021, -0.005, -0.072, -0.113, 1.226],
];
const DUBOIS_GREEN_MAGENTA = [
  [-0.062, -0.158, -0.039, 0.529, 0.705, 0.024],
  [0.284, 0.668, 0.143, -0.016, -0.015, -0.065],
  [-0.015, -0.027, 0.021, 0.009, 0.075, 0.937],
];
const DUBOIS_AMBER_BLUE = [
  [1.062, -0.205, 0.299, -0.016, -0.123, -0.017],
  [-0.026, 0.908, 0.068, 0.006, 0.062, -0.017],
  [-0.038, -0.173, 0.022, 0.094, 0.185, 0.911],
];

/**
 * @param {string} label
 * @param {string} leftLens
 * @param {Mix} mix
 * @returns {Display}
 */
const anaglyph = (label, leftLens, mix) => ({
  label,
  needs: `The ${leftLens} lens goes over your left eye.`,
  wearing: `Put on your glasses, with the ${leftLens} lens over your left eye.`,
  layout: "mixed",
  mix,
});

/** @type {Record<string, Display>} */
const BY_NAME = {
  anaglyph: anaglyph("Red and cyan glasses", "red", PLAIN_RED_CYAN),
  "anaglyph-dubois": anaglyph("Red and cyan glasses, Dubois colours", "red", DUBOIS_RED_CYAN),
  "anaglyph-half-colour": anaglyph("Red and cyan glasses, half colour", "red", [
    [...LUMA, ...NONE],
    GREEN_FROM_RIGHT,
    BLUE_FROM_RIGHT,
  ]),
  "anaglyph-grey": anaglyph("Red and cyan glasses, grey", "red", [
    [...LUMA, ...NONE],
    [...NONE, ...LUMA],
    [...NONE, ...LUMA],
  ]),
  "green-magenta": anaglyph("Green and magenta glasses", "green", DUBOIS_GREEN_MAGENTA),
  "amber-blue": anaglyph("Amber and blue glasses", "amber", DUBOIS_AMBER_BLUE),
  "side-by-side": {
    label: "Side by side",
    needs: "For a stereo viewer, or for looking through the screen. The left picture is for your left eye.",
    wearing: "Set up your viewer, so that each eye sees the picture on its own side.",
    layout: "across",
  },
  "cross-eyed": {
    label: "Side by side, cross-eyed",
    needs: "For those who can cross their eyes until two pictures merge.",
    wearing: "Cross your eyes until the two pictures merge into one.",
    layout: "across",
    crossed: true,
  },
  "side-by-side-half": {
    label: "3D TV, side by side",
    needs: "For a 3D TV or projector, with its glasses.",
    wearing: "Set your TV's 3D mode to side by side, and put on its glasses.",
    layout: "across",
    squeezed: true,
  },
  "top-bottom": {
    label: "Top and bottom",
    needs: "For an over-and-under viewer. The top picture is for your left eye.",
    wearing: "Set up your viewer, so that your left eye sees the top picture.",
    layout: "stacked",
  },
  "top-bottom-half": {
    label: "3D TV, top and bottom",
    needs: "For a 3D TV or projector, with its glasses.",
    wearing: "Set your TV's 3D mode to top and bottom, and put on its glasses.",
    layout: "stacked",
    squeezed: true,
  },
  "row-interleaved": {
    label: "Polarised 3D screen",
    needs: "For a passive 3D screen at its native resolution, with its glasses.",
    wearing: "Put on your polarised glasses, and stay in full screen.",
    layout: "rows",
  },
  "2d": { label: "2D, the left view alone", needs: "", wearing: "Watch without 3D glasses.", layout: "single" },
};

export const DISPLAYS = new Map(Object.entries(BY_NAME));

/** Each display's name with its label, for a menu. */
export const DISPLAY_LABELS = Object.fromEntries([...DISPLAYS].map(([name, { label }]) => [name, label]));

/** @param {string} name */
export function displayNamed(name) {
  const display = DISPLAYS.get(name);
  if (!display) throw new Error(`There is no display called "${name}".`);
  return display;
}
