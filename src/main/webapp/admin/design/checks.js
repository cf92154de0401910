import { section } from "./fields.js";

/** @type {import("./model.js").Section[]} */
export const checkSections = [() => section("Displays and checks", "")];
