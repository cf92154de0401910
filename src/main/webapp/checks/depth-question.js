import { displayNamed } from "../player/displays.js";
import { loadClip, Player } from "../player/player.js";
import { ask, buttons, present, stage } from "./screens.js";

/**
 * Plays one clip several times, in 3D or with the same view for both eyes. It is training, so each answer is corrected.
 * @type {import("./screens.js").Exercise}
 */
export async function tellDepth({ container, url, display, swapped }, task) {
  present(container, "waiting", "Loading the clip…");
  const clip = await loadClip(`${url}/clip`);
  await ask(
    container,
    "depth_question",
    "2D or 3D?",
    displayNamed(display).wearing,
    `You will see the same short clip ${task.items} times, sometimes flat and sometimes with real depth. Tell us which it was.`,
    buttons({ next: "Play the clip" }),
  );
  const choices = [];
  for (const [item, flat] of task.flat.entries()) {
    await new Player(stage(container, "playing").picture).play(clip, display, { swapped, flat });
    const answers = buttons({ "2d": "2D: flat", "3d": "3D: with depth" }, "answers");
    const choice = await ask(
      container,
      `depth_question-${item}`,
      `Was that 2D or 3D? (${item + 1} of ${task.items})`,
      answers,
    );
    choices.push(choice);
    await ask(
      container,
      "correction",
      (choice === "2d") === flat ? "That is right" : "Not this time",
      flat ? "That clip was 2D: both eyes saw the same picture." : "That clip was 3D: each eye saw its own picture.",
      buttons({ next: item + 1 < task.items ? "Play the next" : "Continue" }),
    );
  }
  return { choices };
}
