const REQUEST_TIMEOUT_MS = 15_000;
const PATIENCE_MS = 120_000;
const LONGEST_PAUSE_MS = 4_000;

/** The server understood the request and said no, so sending it again would not help. */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/**
 * Sends a request that is safe to repeat, and keeps trying through a lost connection.
 * @template T
 * @param {string} method
 * @param {string} url
 * @param {object | undefined} body
 * @param {(offline: boolean) => void} onOutage
 * @returns {Promise<T>}
 */
export async function persist(method, url, body, onOutage) {
  const giveUpAt = Date.now() + PATIENCE_MS;
  try {
    for (let pause = 500; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
      try {
        return await request(method, url, body);
      } catch (cause) {
        if (cause instanceof Refusal) throw cause;
        if (Date.now() > giveUpAt) {
          throw new Error("We cannot reach the study's server. Your answers are kept until we can.", { cause });
        }
      }
      onOutage(true);
      // Spread out, so that a restarted server is not met by everyone at once.
      await new Promise((resolve) => setTimeout(resolve, pause * (0.5 + Math.random() / 2)));
    }
  } finally {
    onOutage(false);
  }
}

/**
 * @param {string} method
 * @param {string} url
 * @param {object} [body]
 */
async function request(method, url, body) {
  const response = await fetch(url, {
    method,
    headers: { Accept: "application/json", ...(body && { "Content-Type": "application/json" }) },
    body: body && JSON.stringify(body),
    signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS),
  });
  if (response.ok) return response.json();
  const plain = `The server answered ${response.status}.`;
  if (response.status >= 500 || response.status === 408 || response.status === 429) throw new Error(plain);
  const problem = await response.json().catch(() => ({}));
  throw new Refusal(response.status, problem.error ?? plain);
}
