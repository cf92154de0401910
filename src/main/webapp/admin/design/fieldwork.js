import { section } from "./fields.js";

/** @type {import("./model.js").Section[]} */
export const fieldworkSections = [() => section("Recruiting", "")];
