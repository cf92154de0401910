/** What the pages of results share when they ask or refuse. */

import { FieldError, Unreachable } from "../admin/api.js";

/**
 * @param {number} count
 * @param {string} thing whose plural ends in s
 */
export const counted = (count, thing) => `${count} ${thing}${count === 1 ? "" : "s"}`;

/**
 * For a request that sends one field's value, so that any refusal of it is about that field.
 *
 * @param {string} field
 * @returns {(error: Error) => never}
 */
export const blaming = (field) => (error) => {
  throw error instanceof Unreachable ? error : new FieldError(field, error.message);
};
