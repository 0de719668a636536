import { tell } from "./events.js";

/** The browser hands over the text of a Ctrl+V at once, and the game asks for it at its next frame. */
let pasted = { text: "", time: -Infinity };
const FRESH_MILLISECONDS = 2000;

addEventListener("paste", (event) => {
  pasted = { text: event.clipboardData?.getData("text/plain") ?? "", time: performance.now() };
});

export async function paste() {
  const { text, time } = pasted;
  pasted = { text: "", time: -Infinity };
  try {
    tell({ pasted: performance.now() - time < FRESH_MILLISECONDS ? text : await navigator.clipboard.readText() });
  } catch {
    tell({ trouble: "This browser did not let Parfect read the clipboard" });
  }
}

/** @param {string} text */
export async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    prompt("Copy this:", text);
  }
}
