// What the page has to tell the game, which takes it at its next frame.

/**
 * `PageEvent` in `src/game/browser/page.rs`.
 * @typedef {{ worker: { id: number, reply: string | null } }
 *   | { pasted: string } | { picked: string } | { dropped: string } | { link: string } | { trouble: string }} GameEvent
 */

/** @type {GameEvent[]} */
const waiting = [];
let wake = () => {};

/** @param {GameEvent} event */
export function tell(event) {
  waiting.push(event);
  // Not at once, since the game may be the caller.
  queueMicrotask(() => wake());
}

/** @param {() => void} listener */
export function onEvent(listener) {
  wake = listener;
}

export function takeEvents() {
  // The game's strings are UTF-8, which has no room for half a surrogate pair.
  return JSON.stringify(waiting.splice(0), (_, it) => (typeof it === "string" ? it.replace(/\p{Cs}/gu, "\uFFFD") : it));
}
