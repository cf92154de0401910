/**
 * @typedef {{offset: number, size: number, frame: number, key: boolean}} Sample
 *   Where one coded frame lies in the file. `frame` counts from 0 in presentation order.
 * @typedef {{codec: string, description: string, width: number, height: number, frameRate: number,
 *   samples: Sample[]}} FrameIndex `description` is the avcC payload in base64; `samples` are in decode order.
 * @typedef {{index: FrameIndex, bytes: Uint8Array}} View
 * @typedef {{left: View, right: View}} ExactClip
 * @typedef {{packed: Blob, index: FrameIndex}} PackedClip Both views side by side in one file; `index` describes a view.
 * @typedef {ExactClip | PackedClip} Clip
 * @typedef {"left" | "right"} Eye
 */

const HIGH_PROFILE = "avc1.64001f";

/** A slow download may take as long as it needs; only a silent one is given up. */
const SILENCE_MS = 30_000;

/** Whether this browser can decode the views themselves, frame by frame. */
export async function decodesExactly() {
  return (
    typeof VideoDecoder !== "undefined" &&
    (await VideoDecoder.isConfigSupported({ codec: HIGH_PROFILE })).supported === true
  );
}

/** Whether it can at least play a packed file as an ordinary video. */
export function playsPacked() {
  return document.createElement("video").canPlayType(`video/mp4; codecs="${HIGH_PROFILE}"`) !== "";
}

/**
 * Downloads both views whole, so that the network can never interrupt playback. A browser that cannot decode them
 * gets the file at `url`/packed.
 * @param {string} url answers `{left: {url, index}, right: {url, index}}`
 * @returns {Promise<Clip>}
 */
export async function loadClip(url) {
  /** @type {Record<Eye, {url: string, index: FrameIndex, version?: string}>} */
  const manifest = await new Response(await download(url)).json().catch(() => {
    throw new Error("The server's answer does not describe a clip.");
  });
  if (!(await decodesExactly())) {
    return { packed: new Blob([await download(`${url}/packed`)], { type: "video/mp4" }), index: manifest.left.index };
  }
  const [left, right] = await Promise.all([loadView(manifest.left), loadView(manifest.right)]);
  const [a, b] = [left.index, right.index];
  if (a.samples.length !== b.samples.length || a.frameRate !== b.frameRate) {
    throw new Error("The left and right views differ in length or frame rate.");
  }
  if (a.width !== b.width || a.height !== b.height) throw new Error("The left and right views differ in size.");
  return { left, right };
}

/**
 * @param {{url: string, index: FrameIndex, version?: string}} entry `version` names the file that the index describes.
 * @returns {Promise<View>}
 */
async function loadView({ url, index, version }) {
  const bytes = new Uint8Array(await (await download(url, version ? { "View-Version": version } : {})).arrayBuffer());
  if (index.samples.length === 0 || index.samples.some(({ offset, size }) => offset + size > bytes.length)) {
    throw new Error("The clip arrived incomplete.");
  }
  return { index, bytes };
}

/**
 * @param {string} url
 * @param {Record<string, string>} [headers]
 * @returns {Promise<Blob>}
 */
async function download(url, headers = {}) {
  const abort = new AbortController();
  let watchdog = setTimeout(() => abort.abort(), SILENCE_MS);
  let response;
  try {
    response = await fetch(url, { headers, signal: abort.signal });
    if (response.ok && response.body) {
      const reader = response.body.getReader();
      const parts = [];
      for (let part = await reader.read(); !part.done; part = await reader.read()) {
        parts.push(part.value);
        clearTimeout(watchdog);
        watchdog = setTimeout(() => abort.abort(), SILENCE_MS);
      }
      return new Blob(parts);
    }
  } catch (cause) {
    throw new Error("The clip could not be downloaded. Check your connection.", { cause });
  } finally {
    clearTimeout(watchdog);
  }
  throw new Error(`The clip could not be downloaded: the server answered ${response.status}.`);
}
