// The canvas, the cover that stands before it, and the address bar.

import { tell } from "./events.js";

const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector("#game"));
const cover = /** @type {HTMLElement} */ (document.querySelector("#cover"));
const bar = /** @type {HTMLProgressElement} */ (cover.querySelector("progress"));
const status = /** @type {HTMLElement} */ (cover.querySelector("p"));

/** The game's keys that the browser would also act on, alone and with Ctrl or Cmd. */
const PLAIN_KEYS = /^(Tab|Backspace|Arrow.*|Page.*|Home|End|[ /'])$/;
const SHORTCUTS = /^(Arrow.*|[aeosyz0=+-])$/i;

/** @param {number} share */
export function showProgress(share) {
  bar.value = share;
}

export function showGame() {
  cover.hidden = true;
  canvas.focus();
}

/** @param {string} message */
export function fail(message) {
  // The first failure is the cause of any others.
  if (bar.hidden) return;
  [cover.hidden, bar.hidden, status.textContent] = [false, true, message];
}

/** @param {string} cause */
export function crash(cause) {
  console.error(cause);
  fail(`Parfect has stopped. Your progress and drafts are kept: reload the page to go on. (${cause})`);
}

/** @param {string} title */
export function setTitle(title) {
  if (document.title !== title) document.title = title;
}

export function isTouched() {
  return matchMedia("(pointer: coarse)").matches;
}

export function isApple() {
  return navigator.userAgent.includes("Mac");
}

export function connect() {
  canvas.addEventListener("keydown", (event) => {
    const keys = event.ctrlKey || event.metaKey ? SHORTCUTS : PLAIN_KEYS;
    if (!event.altKey && keys.test(event.key)) event.preventDefault();
  });
  for (const name of ["contextmenu", "wheel"]) {
    canvas.addEventListener(name, (event) => event.preventDefault(), { passive: false });
  }
  canvas.addEventListener("webglcontextlost", () => crash("the browser took its graphics away"));
  addEventListener("hashchange", openLink);
  openLink();
}

function openLink() {
  if (location.hash.length <= 1) return;
  tell({ link: location.href });
  // So that a reload goes on from the player's own game, and the same link can be followed again.
  history.replaceState(null, "", location.pathname + location.search);
}
