// Files that were picked, dropped or downloaded. Each gets a path of its own, so the game treats it like any other.

import { tell } from "./events.js";

/** One more than the game accepts, so that it refuses a larger file without all of it being read. */
const MOST_BYTES = (4 << 20) + 1;

/** @type {Map<string, Uint8Array>} */
const files = new Map();
let count = 0;

/** @param {string} name */
export function newPath(name) {
  // With the time, so that a path stored on an earlier visit never names one of today's files.
  return `/files/${Date.now()}-${++count}/${name.replaceAll("/", "-")}`;
}

/** @param {string} path */
export function read(path) {
  return files.get(path);
}

/**
 * @param {string} path
 * @param {Uint8Array} contents
 */
export function download(path, contents) {
  const copy = contents.slice();
  files.set(path, copy);
  const link = document.createElement("a");
  link.download = path.slice(path.lastIndexOf("/") + 1);
  link.href = URL.createObjectURL(new Blob([copy], { type: "application/octet-stream" }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function pick() {
  const input = document.createElement("input");
  input.type = "file";
  input.onchange = () => take(input.files?.[0], (picked) => tell({ picked }));
  input.click();
}

export function acceptDrops() {
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    event.preventDefault();
    take(event.dataTransfer?.files[0], (dropped) => tell({ dropped }));
  });
}

/**
 * @param {File | undefined} file
 * @param {(path: string) => void} then
 */
async function take(file, then) {
  if (!file) return;
  try {
    const path = newPath(file.name);
    files.set(path, new Uint8Array(await file.slice(0, MOST_BYTES).arrayBuffer()));
    then(path);
  } catch {
    tell({ trouble: `${file.name} could not be read` });
  }
}
