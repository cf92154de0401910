/** Calls to the JSON API from the admin pages. A refusal becomes an Error with the server's own words. */

/** A failure that the same request may get past later. */
export class Unreachable extends Error {
  constructor() {
    super("The server did not answer. Check the connection and try again.");
  }
}

/** A refusal that names the parameter, or the key of the study file, that caused it. */
export class FieldError extends Error {
  /**
   * @param {string} field
   * @param {string} message
   */
  constructor(field, message) {
    super(message);
    this.field = field;
  }
}

/** A refusal of a change that would remove something which the request did not confirm. */
export class UnconfirmedLoss extends Error {
  /**
   * @param {string} message
   * @param {string[]} losses
   * @param {string} confirmation allows these losses and no others
   */
  constructor(message, losses, confirmation) {
    super(message);
    this.losses = losses;
    this.confirmation = confirmation;
  }
}

/** Ends an action that the researcher chose not to confirm. There is nothing to report. */
export class Declined extends Error {}

/** What a proxy answers while the server behind it is down. */
const GATEWAY_ERRORS = [502, 504];

/**
 * @param {number} status
 * @param {string} body
 */
function refusal(status, body) {
  if (GATEWAY_ERRORS.includes(status)) return new Unreachable();
  if (status === 401) return new Error("You are signed out. Reload the page to sign in again.");
  try {
    const { error = `The server answered ${status}.`, field, losses, confirmation } = JSON.parse(body);
    if (confirmation) return new UnconfirmedLoss(error, losses, confirmation);
    return field ? new FieldError(field, error) : new Error(error);
  } catch {
    return new Error(`The server answered ${status}.`);
  }
}

/**
 * @template T
 * @param {string} method
 * @param {string} url
 * @param {Blob | object} [body] a file is sent as it is, and anything else as JSON
 * @returns {Promise<T>}
 */
export async function call(method, url, body) {
  const response = await fetch(url, {
    method,
    headers: { Accept: "application/json", "Content-Type": "application/json" },
    body: body instanceof Blob ? body : JSON.stringify(body),
  }).catch(() => Promise.reject(new Unreachable()));
  const text = await response.text();
  if (!response.ok) throw refusal(response.status, text);
  return JSON.parse(text || "null");
}

/**
 * Uses XMLHttpRequest, since fetch reports no upload progress.
 *
 * @param {string} url
 * @param {Blob} content
 * @param {(share: number) => void} onProgress
 * @param {Record<string, string>} [headers]
 * @returns {Promise<void>}
 */
export function put(url, content, onProgress, headers = {}) {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("PUT", url);
    request.setRequestHeader("Content-Type", "application/octet-stream");
    for (const [name, value] of Object.entries(headers)) request.setRequestHeader(name, value);
    request.upload.onprogress = (event) => onProgress(event.loaded / event.total);
    request.onerror = () => reject(new Unreachable());
    request.onload = () => (request.status < 300 ? resolve() : reject(refusal(request.status, request.responseText)));
    request.send(content);
  });
}
