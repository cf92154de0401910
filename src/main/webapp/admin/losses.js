/** Asks before a change to a draft removes a source, an upload or an alignment. The server works out which. */
import { Declined, UnconfirmedLoss } from "./api.js";

/**
 * Sends a change, and sends it again once the researcher has agreed to what it removes.
 *
 * @template T
 * @param {string} question
 * @param {(confirmed: string) => Promise<T>} send passes `confirmed` on as the query parameter of that name
 * @returns {Promise<T>}
 */
export async function confirmingLosses(question, send) {
  let confirmed = "nothing";
  for (;;) {
    try {
      return await send(confirmed);
    } catch (error) {
      if (!(error instanceof UnconfirmedLoss)) throw error;
      const lines = error.losses.map((loss) => `• ${loss}`);
      if (!confirm([`${question} This removes, for good:`, ...lines].join("\n"))) throw new Declined();
      confirmed = error.confirmation;
    }
  }
}
