import { call } from "./api.js";
import { find, onSubmit, reporting } from "./page.js";

const review = find(document, "#review", HTMLElement);
const notice = find(review, ".notice.error", HTMLElement);
const api = String(review.dataset.api);

/** One at a time, so that two quick changes to a row reach the server in the order they were made. */
let saving = Promise.resolve();

review.addEventListener("change", ({ target }) => {
  const row = target instanceof HTMLSelectElement && target.closest("tr");
  if (row) saving = saving.then(() => reporting(notice, () => overrule(row)));
});

review.addEventListener("click", async ({ target }) => {
  const row = target instanceof HTMLButtonElement && target.closest("tr");
  if (!row || !confirm(`Erase ${row.dataset.rater} for good, with their ratings, answers and id? Pay them first.`))
    return;
  await reporting(notice, () => call("DELETE", address(row)).then(() => row.remove()));
});

/** @param {HTMLTableRowElement} row */
function address(row) {
  return `${api}/participants/${encodeURIComponent(String(row.dataset.rater))}`;
}

/** @param {HTMLTableRowElement} row */
async function overrule(row) {
  const selects = [...row.querySelectorAll("select")];
  const ruling = Object.fromEntries(selects.map(({ name, value }) => [name, JSON.parse(value)]));
  /** @type {Record<string, boolean>} */
  const decided = await call("PUT", `${address(row)}/ruling`, ruling);
  for (const { name } of selects) {
    const badge = find(row, `[data-decision=${name}]`, HTMLElement);
    badge.textContent = decided[name] ? "yes" : "no";
    badge.className = `badge ${decided[name] ? "ready" : "failed"}`;
  }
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
