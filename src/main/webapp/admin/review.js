import { call } from "./api.js";
import { find, onSubmit, reporting } from "./page.js";

const review = find(document, "#review", HTMLElement);
const notice = find(review, ".notice.error", HTMLElement);
const api = String(review.dataset.api);

/** One at a time, so that two quick changes to a row reach the server in the order they were made. */
let saving = Promise.resolve();

/** @typedef {"usable" | "paid"} Decision */
/** @typedef {Record<Decision, boolean> & {rater: string, reasons: string[], ruling: Record<Decision, boolean | null>}} Person */

review.addEventListener("change", ({ target }) => {
  if (!(target instanceof HTMLSelectElement)) return;
  const wanted = target.value;
  // Each control has its own notice, so that no later change hides why this one failed.
  const beside = find(/** @type {HTMLElement} */ (target.parentElement), ".notice.error", HTMLElement);
  saving = saving.then(() => reporting(beside, () => overrule(target, wanted)));
});

review.addEventListener("click", async ({ target }) => {
  if (!(target instanceof HTMLButtonElement)) return;
  const row = rowOf(target);
  await reporting(notice, async () => {
    const { rater, rated, status } = await current(row);
    const cutOff = status === "active" ? " They are at work now, and will be cut off." : "";
    const question = `Erase ${rater} at once and for good, with their ratings of ${rated} clips, their answers and their id?`;
    if (!confirm(`${question}${cutOff} Pay them first.`)) return;
    await call("DELETE", address(row));
    row.remove();
  });
});

/** @param {Element} control */
function rowOf(control) {
  return /** @type {HTMLTableRowElement} */ (control.closest("tr"));
}

/** @param {HTMLTableRowElement} row */
function address(row) {
  return `${api}/participants/${encodeURIComponent(String(row.dataset.rater))}`;
}

/**
 * @param {HTMLTableRowElement} row
 * @returns {Promise<Person & {rated: number, status: string}>}
 */
function current(row) {
  return call("GET", address(row));
}

/**
 * The option that is marked as selected in the HTML is always the one that the server is known to hold.
 *
 * @param {HTMLSelectElement} select
 */
function saved(select) {
  return [...select.options].find((option) => option.defaultSelected)?.value ?? "null";
}

/**
 * @param {HTMLSelectElement} select
 * @param {string} wanted
 */
async function overrule(select, wanted) {
  const row = rowOf(select);
  try {
    const change = { from: JSON.parse(saved(select)), to: JSON.parse(wanted) };
    showRulings(row, await call("PUT", `${address(row)}/ruling/${select.name}`, change));
  } catch (error) {
    select.value = saved(select);
    // The ruling may have been changed elsewhere, or stored though its answer was lost.
    await current(row).then(
      (person) => showRulings(row, person),
      () => {},
    );
    throw error;
  }
}

/**
 * @param {HTMLTableRowElement} row
 * @param {Person} person
 */
function showRulings(row, person) {
  for (const select of row.querySelectorAll("select")) {
    const decision = /** @type {Decision} */ (select.name);
    const ruling = JSON.stringify(person.ruling[decision]);
    for (const option of select.options) option.defaultSelected = option.value === ruling;
    select.value = ruling;
    const badge = find(row, `[data-decision=${decision}]`, HTMLElement);
    badge.textContent = person[decision] ? "yes" : "no";
    badge.className = `badge ${person[decision] ? "ready" : "failed"}`;
  }
  const ruled = Object.values(person.ruling).some((ruling) => ruling !== null);
  row.classList.toggle("clean", !ruled && person.reasons.length === 0);
}

async function showRecruiting() {
  /** @type {{link: string | null, invitations: {used_by: string | null}[]}} */
  const { link, invitations } = await call("GET", `${api}/recruiting`);
  const used = invitations.filter((invitation) => invitation.used_by).length;
  find(document, "#link, #invitations", HTMLElement).textContent =
    link ?? `${invitations.length} invitations made, ${used} used. Each link lets one person take part.`;
}

const invite = document.querySelector("#invite");
if (invite instanceof HTMLFormElement) {
  onSubmit(invite, async (values) => {
    await call("POST", `${api}/recruiting/invitations`, { count: Number(values.get("count")) });
    await showRecruiting();
  });
}
if (document.querySelector("#recruiting")) await reporting(notice, showRecruiting);
