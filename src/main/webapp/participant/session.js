/**
 * @typedef {{name: string, title: string, question: string, labels: string[]}} Scale
 * @typedef {{position: number, training: boolean, number: number, of: number, caption: string | null,
 *   clip: string}} Trial `number` and `of` count within training, or within the trials that follow it.
 * @typedef {object} State Where the server says this participant stands.
 * @property {"display" | "trial" | "done" | "closed"} step
 * @property {string | null} display
 * @property {boolean} displayFixed
 * @property {"sscqs" | "acr"} rating
 * @property {boolean} replay
 * @property {Scale[]} scales
 * @property {Trial | null} trial
 * @property {string | null} nextClip
 * @property {string | null} completionCode
 * @typedef {{scores: Record<string, number>, plays: number, playback: import("../player/player.js").Playback}} Answer
 */

const REQUEST_TIMEOUT_MS = 15_000;
const PATIENCE_MS = 120_000;
const LONGEST_PAUSE_MS = 4_000;

/** The server understood the request and said no, so sending it again would not help. */
class Refusal extends Error {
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
 * This browser's session in one study. The browser invents the session's secret key and saves it before joining, so
 * that every request, joining included, can be repeated without harm.
 */
export class Session {
  #link;
  #onOutage;

  /**
   * @param {string} link the study's path
   * @param {(offline: boolean) => void} onOutage
   */
  constructor(link, onOutage) {
    this.#link = link;
    this.#onOutage = onOutage;
  }

  /** @returns {Promise<State | null>} null if this browser has not joined */
  async resume() {
    if (!this.#savedKey()) return null;
    try {
      return await this.#send("GET", "");
    } catch (error) {
      if (error instanceof Refusal && error.status === 404) return null;
      throw error;
    }
  }

  join() {
    if (!this.#savedKey()) this.#saveKey(crypto.randomUUID());
    return this.#send("PUT", "", { consent: true });
  }

  /** @param {string} display */
  chooseDisplay(display) {
    return this.#change("/display", { display });
  }

  /**
   * @param {number} position
   * @param {Answer} answer
   */
  rate(position, answer) {
    return this.#change(`/trials/${position}`, answer);
  }

  /**
   * A conflict means that this page is out of date (another tab moved on, or the study closed), so it catches up.
   * @param {string} path
   * @param {object} body
   */
  async #change(path, body) {
    try {
      return await this.#send("PUT", path, body);
    } catch (error) {
      if (error instanceof Refusal && error.status === 409) return this.#send("GET", "");
      throw error;
    }
  }

  #savedKey() {
    const inAddress = new URLSearchParams(location.hash.slice(1)).get("session");
    try {
      return inAddress ?? localStorage.getItem(this.#link);
    } catch {
      return null;
    }
  }

  /** @param {string} key */
  #saveKey(key) {
    try {
      localStorage.setItem(this.#link, key);
    } catch {
      // Where storage is blocked, the address still survives a reload.
      history.replaceState(null, "", `#session=${key}`);
    }
  }

  /**
   * @param {string} method
   * @param {string} path
   * @param {object} [body]
   * @returns {Promise<State>}
   */
  async #send(method, path, body) {
    const url = `${this.#link}/sessions/${encodeURIComponent(this.#savedKey() ?? "")}${path}`;
    const giveUpAt = Date.now() + PATIENCE_MS;
    try {
      for (let pause = 500; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
        try {
          return await request(method, url, body);
        } catch (cause) {
          if (cause instanceof Refusal) throw cause;
          if (Date.now() > giveUpAt) {
            throw new Error("We cannot reach the study's server. Your answers are kept while this page stays open.", {
              cause,
            });
          }
        }
        this.#onOutage(true);
        // Spread out, so that a restarted server is not met by everyone at once.
        await new Promise((resolve) => setTimeout(resolve, pause * (0.5 + Math.random() / 2)));
      }
    } finally {
      this.#onOutage(false);
    }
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
