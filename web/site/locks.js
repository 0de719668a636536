// Which drafts belong to an open tab. Web Locks end with their tab, but answer late, so the game reads a snapshot.

/** @type {Map<string, () => void>} This tab's locks, and how to give each up. */
const own = new Map();
/** @type {Set<string | undefined>} */
let others = new Set();

async function refresh() {
  const { held = [] } = (await navigator.locks?.query().catch(() => undefined)) ?? {};
  others = new Set(held.map((lock) => lock.name).filter((name) => !own.has(name ?? "")));
}

export function watchLocks() {
  addEventListener("focus", refresh);
  addEventListener("storage", refresh);
  return refresh();
}

/** @param {string} name */
export function tryLock(name) {
  if (own.has(name) || others.has(name)) return false;
  /** @type {Promise<void>} */
  const released = new Promise((release) => own.set(name, release));
  navigator.locks?.request(name, () => released).catch(() => {});
  return true;
}

/** @param {string} name */
export function unlock(name) {
  own.get(name)?.();
  own.delete(name);
}
