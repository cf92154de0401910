import { decodesExactly, playsPacked } from "../player/clip.js";
import { loadClip, Player, unsupportedReason } from "../player/player.js";
import { nextRefresh } from "../player/refresh.js";
import { stage, styled } from "./screens.js";

/** @typedef {Awaited<ReturnType<typeof measure>>} Device */

const REFRESHES = 30;
const TRIES = 2;

/** From before consent. It is sent only once there is a session to keep it with. @type {Device | null} */
let measured = null;

/**
 * Tries this browser and device before their owner is asked for anything.
 * @param {HTMLElement} container
 * @param {{link: string}} study
 * @returns {Promise<string | null>} why they are turned away, if they are
 */
export async function checkDevice(container, { link }) {
  /** @type {{measure: boolean, display: string, fallback: "refuse" | "preparing" | "ready"}} */
  const plan = await call(`${link}/device`);
  if (!(await decodesExactly())) {
    if (plan.fallback === "refuse" || !playsPacked()) return unsupportedReason();
    if (plan.fallback === "preparing") {
      return "The clips for this browser are still being prepared. Please come back in a few minutes, or open the same link in a recent version of Chrome, Edge or Firefox.";
    }
  }
  if (!plan.measure) return null;
  // A browser that has only just opened the page is often still busy with other things.
  for (let attempt = 1; ; attempt++) {
    measured = await measure(container, `${link}/device/clip`, plan.display);
    /** @type {{refusal: string | null}} */
    const { refusal } = await call(`${link}/device`, measured);
    if (!refusal || attempt === TRIES) return refusal;
  }
}

/** @type {import("./screens.js").Exercise} */
export async function reportDevice({ container, url, display }) {
  return { device: measured ?? (await measure(container, `${url}/clip`, display)) };
}

/**
 * @param {HTMLElement} container
 * @param {string} clipUrl
 * @param {string} display
 */
async function measure(container, clipUrl, display) {
  await styled;
  const { picture } = stage(
    container,
    "device",
    "Checking that this device can play the clips. This takes a few seconds…",
  );
  // Links are often opened in a tab behind, where nothing is drawn.
  while (document.hidden)
    await new Promise((shown) => document.addEventListener("visibilitychange", shown, { once: true }));
  const refreshHz = await refreshRate();
  const began = performance.now();
  const clip = await loadClip(clipUrl);
  const seconds = Math.max(1, performance.now() - began) / 1000;
  const bytes = "packed" in clip ? clip.packed.size : clip.left.bytes.length + clip.right.bytes.length;
  const { frames, dropped, late, inexact } = await new Player(picture).play(clip, display);
  return {
    screenWidth: screen.width,
    screenHeight: screen.height,
    pixelRatio: devicePixelRatio,
    refreshHz,
    megabitsPerSecond: (8 * bytes) / 1e6 / seconds,
    frames,
    dropped,
    late,
    inexact,
  };
}

async function refreshRate() {
  const intervals = [];
  for (let before = await nextRefresh(); intervals.length < REFRESHES;) {
    const now = await nextRefresh();
    intervals.push(now - before);
    before = now;
  }
  // A missed refresh says nothing of the screen. The others are averaged, as some browsers round their clocks.
  const typical = intervals.sort((a, b) => a - b)[REFRESHES >> 1];
  const steady = intervals.filter((interval) => interval <= 1.5 * typical);
  return 1000 / Math.max(1, steady.reduce((sum, interval) => sum + interval) / steady.length);
}

/**
 * @param {string} url
 * @param {object} [body]
 */
async function call(url, body) {
  const headers = { Accept: "application/json", "Content-Type": "application/json" };
  const response = await fetch(url, { method: body ? "POST" : "GET", headers, body: JSON.stringify(body) }).catch(
    (cause) => {
      throw new Error("We cannot reach the study's server. Check your connection.", { cause });
    },
  );
  const answer = await response.json().catch(() => ({}));
  if (!response.ok) throw new Error(answer.error ?? `The server answered ${response.status}.`);
  return answer;
}
