// Runs the game's tasks in Web Workers.

import { tell } from "./events.js";

/** A hint, a proof, advice, insight, suggestions and a new level can all be wanted at once. */
const MOST_WORKERS = 6;
/** How long a cancelled task may take to give its best so far. */
const GRACE_MILLISECONDS = 3000;
/** A module never gives memory back, so a worker that holds more than this is replaced. */
const MOST_IDLE_BYTES = 200e6;

/**
 * A task goes on for as long as its `ticket` can be fetched; see `job.js`.
 * @typedef {{ id: number, request: string, ticket: string, isCancelled: boolean }} Task
 * @typedef {{ worker: Worker, task?: Task, hasTables?: boolean, deadline?: number }} Slot
 */

/** @type {Slot[]} Most recently used first. */
const slots = [];
/** @type {Task[]} */
const queue = [];
/** @type {WebAssembly.Module} */
let module;
let lastId = 0;

const newTicket = () => URL.createObjectURL(new Blob(["."]));

/** @param {WebAssembly.Module} solver */
export function openPool(solver) {
  module = solver;
  addWorker();
  addWorker();
}

/** @param {string} request */
export function start(request) {
  queue.push({ id: ++lastId, request, ticket: newTicket(), isCancelled: false });
  dispatch();
  return lastId;
}

/** @param {number} id */
export function cancel(id) {
  const slot = slots.find((it) => it.task?.id === id);
  const task = slot?.task ?? queue.find((it) => it.id === id);
  if (!task || task.isCancelled) return;
  task.isCancelled = true;
  URL.revokeObjectURL(task.ticket);
  if (slot) slot.deadline = setTimeout(() => retire(slot), GRACE_MILLISECONDS);
}

function addWorker() {
  /** @type {Slot} */
  const slot = { worker: new Worker(new URL("worker.js", import.meta.url), { type: "module" }) };
  slot.worker.postMessage({ module });
  slot.worker.onerror = () => retire(slot);
  slot.worker.onmessage = ({ data }) => {
    if (!slot.task) return;
    if ("reply" in data) tell({ worker: { id: slot.task.id, reply: data.reply } });
    else if (data.isBroken || data.bytes > MOST_IDLE_BYTES) retire(slot);
    else finish(slot);
  };
  slots.push(slot);
  return slot;
}

function dispatch() {
  for (let task = queue[0]; task; task = queue[0]) {
    // A search goes to the worker that has the last one's tables.
    const isSearch = task.request.startsWith("solve ");
    const idle = slots.filter((slot) => !slot.task);
    const best = idle.find((slot) => Boolean(slot.hasTables) === isSearch) ?? idle.at(-1);
    const slot = best ?? (slots.length < MOST_WORKERS ? addWorker() : undefined);
    if (!slot) return;
    slot.task = queue.shift();
    slot.hasTables ||= isSearch;
    slots.unshift(...slots.splice(slots.indexOf(slot), 1));
    slot.worker.postMessage(task);
  }
}

/** @param {Slot} slot */
function finish(slot) {
  clearTimeout(slot.deadline);
  if (slot.task) {
    URL.revokeObjectURL(slot.task.ticket);
    tell({ worker: { id: slot.task.id, reply: null } });
  }
  slot.task = undefined;
  dispatch();
}

/** @param {Slot} slot */
function retire(slot) {
  slot.worker.terminate();
  if (slots.includes(slot)) slots.splice(slots.indexOf(slot), 1);
  finish(slot);
}
