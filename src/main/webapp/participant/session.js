import { persist, Refusal } from "./requests.js";
import { keep, recall } from "./storage.js";

/**
 * @typedef {{name: string, title: string, question: string, labels: string[]}} Scale
 * @typedef {{name: string, question: string, choices: string[]}} Question
 * @typedef {{number: number, of: number, instructions: string, flat: boolean}} Part
 *   One of the study's sessions.
 * @typedef {{position: number, training: boolean, number: number, of: number, caption: string | null, clip: string,
 *   starts: number, plays: number, watched: boolean}} Trial
 * @typedef {object} State Where the server says this participant stands.
 * @property {string} step
 * @property {string | null} display
 * @property {boolean} swapped
 * @property {boolean} displayFixed
 * @property {string[]} displays
 * @property {"sscqs" | "acr" | "acr-fractional"} rating
 * @property {boolean} replay
 * @property {number} greySeconds
 * @property {number} breakMinutes
 * @property {Question[]} questions
 * @property {Scale[]} scales
 * @property {Part | null} session
 * @property {Trial | null} trial
 * @property {string | null} nextClip
 * @property {string | null} completionCode
 * @property {string | null} completionUrl
 * @typedef {{plays: number, playback?: object}} Viewing
 * @typedef {Viewing & {scores: Record<string, number>, responseMilliseconds: number}} Answer
 */

/**
 * This browser's session in one study. The browser invents the session's secret key and saves it before joining, so
 * that every request, joining included, can be repeated without harm.
 */
export class Session {
  #link;
  #onOutage;
  #onGone;
  #query;
  #slot;
  #key;

  /**
   * @param {string} link the study's path
   * @param {string} idParameter the query parameter that says who the participant is, if any does
   * @param {(offline: boolean) => void} onOutage
   * @param {() => void} onGone called when the study or the session no longer exists. No request returns after that.
   */
  constructor(link, idParameter, onOutage, onGone) {
    this.#link = link;
    this.#onOutage = onOutage;
    this.#onGone = onGone;
    const query = new URLSearchParams(location.search);
    this.#query = Object.fromEntries(query);
    // Two people who share a browser have a key each. A link that has lost its id resumes the latest.
    const id = idParameter && query.get(idParameter);
    this.#slot = id ? `${link}?${id}` : link;
    this.#key = new URLSearchParams(location.hash.slice(1)).get("session") ?? recall(this.#slot) ?? randomKey();
  }

  get url() {
    return `${this.#link}/sessions/${encodeURIComponent(this.#key)}`;
  }

  /**
   * Also delivers a rating that an earlier visit could not.
   * @returns {Promise<State | null>} null for a newcomer. Someone who may not join is refused.
   */
  async resume() {
    /** @type {{state: State | null}} */
    const { state } = await this.send("PUT", "/arrival", { query: this.#query });
    if (!state) return null;
    this.#saveKey();
    const unsent = JSON.parse(recall(this.url) ?? "null");
    return unsent && unsent.position === state.trial?.position ? this.rate(unsent.position, unsent.answer) : state;
  }

  /** @returns {Promise<State>} */
  join() {
    // Another tab may have joined while this one showed the consent.
    this.#key = recall(this.#slot) ?? this.#key;
    this.#saveKey();
    return this.send("PUT", "", { consent: true, query: this.#query });
  }

  /** @returns {Promise<State>} */
  state() {
    return this.send("GET", "");
  }

  /** @param {Record<string, string>} answers */
  answerQuestions(answers) {
    return this.#change("/answers", { answers });
  }

  /**
   * @param {number} position
   * @param {number} attempt
   * @returns {Promise<{notice: string | null}>}
   */
  start(position, attempt) {
    return this.send("PUT", `/trials/${position}/start`, { attempt });
  }

  /**
   * @param {number} position
   * @param {Viewing} viewing
   * @returns {Promise<{playAgainBecause: string | null}>}
   */
  played(position, viewing) {
    return this.send("PUT", `/trials/${position}/played`, viewing);
  }

  /**
   * The answer waits in storage until the server has it, so closing the page while offline loses nothing.
   * @param {number} position
   * @param {Answer} answer
   */
  async rate(position, answer) {
    keep(this.url, JSON.stringify({ position, answer }));
    const state = await this.#change(`/trials/${position}`, answer);
    keep(this.url, null);
    return state;
  }

  stop() {
    return this.send("PUT", "/stop");
  }

  withdraw() {
    keep(this.url, null);
    return this.send("DELETE", "");
  }

  /** Makes way for the next person at this computer. */
  handOver() {
    for (const name of [this.#slot, this.#link]) keep(name, null);
    history.replaceState(null, "", this.#link);
  }

  /**
   * @template T
   * @param {string} method
   * @param {string} path below the session's address
   * @param {object} [body]
   * @returns {Promise<T>}
   */
  async send(method, path, body) {
    try {
      return await persist(method, this.url + path, body, this.#onOutage);
    } catch (error) {
      if (!(error instanceof Refusal && error.status === 404)) throw error;
      this.#onGone();
      return new Promise(() => {});
    }
  }

  /**
   * @param {string} path
   * @param {object} body
   * @returns {Promise<State>}
   */
  async #change(path, body) {
    try {
      return await this.send("PUT", path, body);
    } catch (error) {
      if (isOutOfDate(error)) return this.state();
      throw error;
    }
  }

  #saveKey() {
    // Where storage is blocked, the address still survives a reload.
    if (!keep(this.#slot, this.#key) || !keep(this.#link, this.#key)) {
      history.replaceState(null, "", `#session=${this.#key}`);
    }
  }
}

/**
 * A conflict means that another tab has moved on, or that the study has closed, and this page must catch up.
 * @param {unknown} error
 */
export function isOutOfDate(error) {
  return error instanceof Refusal && error.status === 409;
}

/** Not randomUUID, which an insecure page lacks: such a page must get far enough to say what is wrong. */
function randomKey() {
  return Array.from(crypto.getRandomValues(new Uint8Array(20)), (byte) => byte.toString(16).padStart(2, "0")).join("");
}
