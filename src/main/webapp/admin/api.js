/** Calls to the JSON API from the admin pages. A refusal becomes an Error with the server's own words. */

const UNREACHABLE = "The server did not answer. Check the connection and try again.";

/**
 * @param {number} status
 * @param {string} body
 */
function refusal(status, body) {
  if (status === 401) return new Error("You are signed out. Reload the page to sign in again.");
  try {
    return new Error(JSON.parse(body).error ?? `The server answered ${status}.`);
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
  }).catch(() => Promise.reject(new Error(UNREACHABLE)));
  const text = await response.text();
  if (!response.ok) throw refusal(response.status, text);
  return text ? JSON.parse(text) : undefined;
}

/**
 * Uses XMLHttpRequest, since fetch reports no upload progress.
 *
 * @param {string} url
 * @param {Blob} content
 * @param {(share: number) => void} onProgress
 * @returns {Promise<void>}
 */
export function put(url, content, onProgress) {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("PUT", url);
    request.setRequestHeader("Content-Type", "application/octet-stream");
    request.upload.onprogress = (event) => onProgress(event.loaded / event.total);
    request.onerror = () => reject(new Error(UNREACHABLE));
    request.onload = () => (request.status < 300 ? resolve() : reject(refusal(request.status, request.responseText)));
    request.send(content);
  });
}
