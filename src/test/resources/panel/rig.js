import { loadClip, Player } from "/static/player/player.js";
import { Surface } from "/static/player/surface.js";

const BITS = 16;
const stage = document.getElementById("stage");
const probe = document.createElement("canvas").getContext("2d", { willReadFrequently: true });

/** The frame number and the eye mark that each eye would see on a composed canvas of the "counter" scene. */
function read(canvas, display) {
  const { width, height } = canvas;
  if (probe.canvas.width !== width) Object.assign(probe.canvas, { width, height: 2 });
  probe.drawImage(canvas, 0, Math.floor(height / 16), width, 1, 0, 0, width, 1);
  probe.drawImage(canvas, 0, Math.floor((3 * height) / 16), width, 1, 0, 1, width, 1);
  const pixels = probe.getImageData(0, 0, width, 2).data;
  const viewWidth = display.startsWith("anaglyph") ? width : width / 2;
  const eye = (origin, channel) => {
    const lit = (x, row) => pixels[4 * (row * width + Math.floor(origin + x)) + channel] > 127;
    let number = 0;
    for (let bit = 0; bit < BITS; bit++) number = 2 * number + (lit(((bit + 0.5) * viewWidth) / BITS, 0) ? 1 : 0);
    return { number, markedLeft: lit(viewWidth / 2, 1) };
  };
  // A red lens passes the red channel, and a cyan lens the green.
  const [left, right] = [eye(0, 0), eye(width - viewWidth, 1)];
  return { left: left.number, right: right.number, eyesInOrder: left.markedLeft && !right.markedLeft };
}

export async function play({ url, display, renderer }) {
  const readings = [];
  const onDraw = (canvas) => readings.push(read(canvas, display));
  const playback = await new Player(stage, { renderer, onDraw }).play(await loadClip(url), display);
  return JSON.stringify({ playback, readings });
}

/** The first composed picture, as a PNG in base64. */
export async function firstPicture({ url, display, renderer, swapped }) {
  let picture;
  const onDraw = (canvas) => (picture ??= canvas.toDataURL("image/png").split(",")[1]);
  await new Player(stage, { renderer, onDraw }).play(await loadClip(url), display, { swapped });
  return picture;
}

/** Leaves white in the left eye's rows and black in the right eye's, for a screenshot. */
export async function showRows({ renderer }) {
  const size = { width: 192, height: 128 };
  const [left, right] = ["white", "black"].map((fillStyle) => {
    const pen = Object.assign(document.createElement("canvas"), size).getContext("2d");
    Object.assign(pen, { fillStyle }).fillRect(0, 0, size.width, size.height);
    return pen.canvas;
  });
  const draw = () => surface.draw({ left, right });
  const surface = new Surface(stage, "row-interleaved", size, { renderer, onBlank: draw });
  draw();
  for (let refresh = 0; refresh < 3; refresh++) await new Promise(requestAnimationFrame);
  return "";
}

/** For a browser that no test can steer: makes the calls that the server lists, and posts their answers back. */
export async function runUnattended() {
  const calls = { play, firstPicture };
  const answers = [];
  for (const request of await (await fetch("/calls")).json()) {
    if (request.withoutWebCodecs) window.VideoDecoder = undefined;
    answers.push(await calls[request.function](request).catch((error) => `Failed: ${error} (${error.cause})`));
  }
  await fetch("/answers", { method: "POST", body: JSON.stringify(answers) });
}

/** The obvious way to play two views, as the baseline: two video elements, started together and drawn side by side. */
export async function playVideoElements({ url }) {
  const { left, right } = await (await fetch(url)).json();
  const videos = await Promise.all(
    [left, right].map(async (view) => {
      const video = Object.assign(document.createElement("video"), { muted: true });
      video.src = URL.createObjectURL(await (await fetch(view.url)).blob());
      await new Promise((resolve, reject) => Object.assign(video, { oncanplaythrough: resolve, onerror: reject }));
      return video;
    }),
  );
  const { width, height } = left.index;
  const canvas = Object.assign(document.createElement("canvas"), { width: 2 * width, height });
  stage.replaceChildren(canvas);
  const readings = [];
  await Promise.all(videos.map((video) => video.play()));
  while (!videos[0].ended) {
    // On each refresh rather than on one video's frames, which would favour that video over the other.
    await new Promise(requestAnimationFrame);
    videos.forEach((video, column) => canvas.getContext("2d").drawImage(video, column * width, 0));
    readings.push(read(canvas, "side-by-side"));
  }
  return JSON.stringify(readings);
}
