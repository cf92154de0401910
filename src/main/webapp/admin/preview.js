import { DISPLAY_LABELS, loadClip, Player } from "../player/player.js";
import { keepLive } from "./live.js";
import { find } from "./page.js";

const dialog = find(document, "#preview", HTMLDialogElement);
const stage = find(dialog, ".preview-stage", HTMLElement);
const display = find(dialog, "select", HTMLSelectElement);
const status = find(dialog, "[role=status]", HTMLElement);
const player = new Player(stage);

display.append(...Object.entries(DISPLAY_LABELS).map(([name, label]) => new Option(label, name)));

/** @type {ReturnType<typeof loadClip> | undefined} */
let loading;
/** Counts plays, so that one which was cut short by the next says nothing. */
let latest = 0;

async function play() {
  if (!loading) return;
  const mine = ++latest;
  status.textContent = "Loading…";
  try {
    const clip = await loading;
    if (mine !== latest) return;
    status.textContent = "Playing…";
    const { frames, dropped } = await player.play(clip, display.value);
    if (mine === latest) status.textContent = `Played ${frames} frames, ${dropped} dropped.`;
  } catch (error) {
    if (mine === latest) status.textContent = error instanceof Error ? error.message : String(error);
  }
}

const live = find(document, "#live", HTMLElement);
if (live.dataset.url) keepLive(live);
live.addEventListener("click", ({ target: button }) => {
  if (!(button instanceof HTMLButtonElement) || !button.dataset.stimulus) return;
  find(dialog, "h2", HTMLElement).textContent = button.dataset.stimulus;
  loading = loadClip(`${dialog.dataset.api}/${encodeURIComponent(button.dataset.stimulus)}/clip`);
  if (button.dataset.flat === "true") display.value = "2d";
  else if (display.value === "2d") display.value = "anaglyph";
  dialog.showModal();
  play();
});
display.addEventListener("change", play);
find(dialog, "[name=again]", HTMLButtonElement).addEventListener("click", play);
dialog.addEventListener("close", () => {
  latest++;
  stage.replaceChildren();
});
