// The game's data folder: one entry of `localStorage` for each file, under its path and with the desktop's text.

import { tell } from "./events.js";
import * as files from "./files.js";

const HOME = "/parfect/";

/** @type {Map<string, string> | undefined} Stands in where the browser refuses its storage. */
let memory;
try {
  localStorage.getItem(HOME);
} catch {
  memory = new Map();
  tell({
    trouble:
      "This browser refuses to store anything, so your progress lasts only until the page is closed. Settings can save a backup.",
  });
}

/** @param {string} path */
export function read(path) {
  if (!path.startsWith(HOME)) return files.read(path);
  const text = memory ? memory.get(path) : localStorage.getItem(path);
  return typeof text === "string" ? new TextEncoder().encode(text) : undefined;
}

/**
 * @param {string} path
 * @param {Uint8Array} contents
 */
export function write(path, contents) {
  if (!path.startsWith(HOME)) {
    files.download(path, contents);
    return true;
  }
  const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(contents);
  try {
    if (memory) memory.set(path, text);
    else localStorage.setItem(path, text);
  } catch {
    return false;
  }
  return true;
}

/** @param {string} path */
export function remove(path) {
  if (memory) memory.delete(path);
  else localStorage.removeItem(path);
}

/** @param {string} folder */
export function pathsBelow(folder) {
  const paths = memory ? [...memory.keys()] : Object.keys(localStorage);
  return paths.filter((path) => path.startsWith(`${folder}/`));
}
