import { DISPLAY_LABELS, loadClip, Player } from "../player/player.js";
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

for (const button of document.querySelectorAll("button")) {
  const name = button.dataset.stimulus;
  if (!name) continue;
  button.addEventListener("click", () => {
    find(dialog, "h2", HTMLElement).textContent = name;
    loading = loadClip(`${dialog.dataset.api}/${encodeURIComponent(name)}/clip`);
    if (button.dataset.flat === "true") display.value = "2d";
    else if (display.value === "2d") display.value = "anaglyph";
    dialog.showModal();
    play();
  });
}
display.addEventListener("change", play);
find(dialog, "[name=again]", HTMLButtonElement).addEventListener("click", play);
dialog.addEventListener("close", () => {
  latest++;
  stage.replaceChildren();
});
