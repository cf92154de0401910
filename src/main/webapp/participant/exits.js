import { fill, find } from "./screens.js";

/** The steps at which each way out is offered. */
const OFFERED_AT = new Map([
  ["pause", ["questions", "display", "checks", "trial"]],
  ["ask-withdraw", ["done", "screened-out", "stopped", "closed"]],
  ["hand-over", ["done", "screened-out", "stopped", "closed", "withdrawn"]],
]);

/**
 * Pausing, stopping and withdrawing. They lie outside the flow of screens, so each change ends in a reload, after
 * which the server's state says what to show.
 * @param {import("./session.js").Session} session
 */
export function offerExits(session) {
  const dialogs = ["#pause", "#withdraw"].map((id) => /** @type {HTMLDialogElement} */ (find(id)));
  const [pause, withdraw] = dialogs;

  /** @param {HTMLDialogElement} [wanted] */
  function open(wanted) {
    for (const dialog of dialogs) dialog.close();
    wanted?.showModal();
  }

  /**
   * @param {HTMLDialogElement} dialog
   * @param {() => unknown} change
   */
  async function leave(dialog, change) {
    fill(dialog, { status: "One moment…" });
    try {
      await change();
      location.reload();
    } catch (error) {
      fill(dialog, { status: error instanceof Error ? error.message : String(error) });
    }
  }

  /** @type {Record<string, () => unknown>} */
  const actions = {
    pause: () => open(pause),
    "ask-withdraw": () => open(withdraw),
    back: () => open(),
    stop: () => leave(pause, () => session.stop()),
    withdraw: () => leave(withdraw, () => session.withdraw()),
    "hand-over": () => leave(pause, () => session.handOver()),
  };
  for (const button of document.querySelectorAll("[data-exit]")) {
    button.addEventListener("click", (event) => {
      if (/** @type {MouseEvent} */ (event).detail <= 1) actions[button.getAttribute("data-exit") ?? ""]();
    });
  }

  return {
    /** @param {string} step */
    show(step) {
      for (const button of document.querySelectorAll("footer [data-exit]")) {
        button.toggleAttribute("hidden", !OFFERED_AT.get(button.getAttribute("data-exit") ?? "")?.includes(step));
      }
    },
  };
}
