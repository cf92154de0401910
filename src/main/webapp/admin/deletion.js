/** Asks before a study goes, naming all that goes with it as the server counts it at that moment. */
import { call } from "./api.js";

/**
 * @typedef {object} Holdings
 * @property {string} slug
 * @property {string} title
 * @property {boolean} pilot
 * @property {boolean} open
 * @property {number} uploads
 * @property {number} participants
 * @property {number} at_work
 * @property {number} ratings
 * @typedef {{study: Holdings, pilots: Holdings[]}} Family
 */

/** @param {string} studyApi */
export async function confirmDeletion(studyApi) {
  /** @type {Family & {kept_days: number}} */
  const family = await call("GET", `${studyApi}/deletion`);
  const atWork = [family.study, ...family.pilots].reduce((sum, each) => sum + each.at_work, 0);
  const cutOff = atWork ? `${count(atWork, "participant")} now at work will be cut off, with no completion code.` : "";
  const kept = `You can restore it from the list of studies for ${family.kept_days} days.`;
  return confirm([`Delete ${describe(family)}`, cutOff, kept].filter(Boolean).join("\n\n"));
}

/** @param {string} slug */
export async function confirmPurge(slug) {
  /** @type {Family[]} */
  const deleted = await call("GET", "/api/deleted-studies");
  const family = deleted.find(({ study }) => study.slug === slug);
  if (!family) throw new Error("This study has been restored or purged elsewhere. Reload the page.");
  const answer = prompt(`Purge ${describe(family)}\n\nThis cannot be undone. Type PURGE to go on.`);
  return answer?.trim().toUpperCase() === "PURGE";
}

/** @param {Family} family */
function describe({ study, pilots }) {
  const files = study.pilot ? [] : [count(study.uploads, "uploaded file")];
  const lines = [...files, people(study), ...pilots.map((pilot) => `${aPilot(pilot)} with ${people(pilot)}`)];
  return `${study.pilot ? "this pilot of " : ""}“${study.title}”? With it go:\n${lines.map((line) => `• ${line}`).join("\n")}`;
}

/** @param {Holdings} pilot */
function aPilot({ open }) {
  return open ? "an open pilot" : "a closed pilot";
}

/** @param {Holdings} holdings */
function people({ participants, ratings }) {
  return `${count(participants, "participant")} and ${count(ratings, "rating")}`;
}

/**
 * @param {number} number
 * @param {string} noun
 */
function count(number, noun) {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}
