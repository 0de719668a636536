// What a running task can do inside its worker.
//
// A busy worker hears no messages, and shared memory would need special headers from the host. So the page gives each
// task a blob's URL, and revokes it to cancel. Reading it is the one thing that a worker can do without yielding.

const POLL_MILLISECONDS = 25;

let task = { ticket: "", isCancelled: false };
let nextPoll = 0;

/** @param {typeof task} next */
export function begin(next) {
  task = next;
  nextPoll = performance.now() + POLL_MILLISECONDS;
}

/** @param {string} json */
export function reply(json) {
  postMessage({ reply: json });
}

export function isCancelled() {
  if (!task.isCancelled && performance.now() >= nextPoll) {
    // Where no blob can be read, the page ends the worker instead.
    task.isCancelled = !canRead(task.ticket) && canReadBlobs();
    nextPoll = performance.now() + POLL_MILLISECONDS;
  }
  return task.isCancelled;
}

/** @param {string} url */
function canRead(url) {
  const request = new XMLHttpRequest();
  try {
    request.open("GET", url, false);
    request.send();
  } catch {
    return false;
  }
  return request.status === 200;
}

function canReadBlobs() {
  const url = URL.createObjectURL(new Blob(["."]));
  const isReadable = canRead(url);
  URL.revokeObjectURL(url);
  return isReadable;
}
