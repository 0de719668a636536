// Loads the two modules behind a progress bar, and starts the game.

import { download } from "./download.js";
import init from "./game.js";
import { acceptDrops } from "./files.js";
import { watchLocks } from "./locks.js";
import { connect, fail, showProgress } from "./page.js";
import { openPool } from "./pool.js";

async function main() {
  const probe = document.createElement("canvas").getContext("webgl2");
  if (!probe) {
    fail(
      "Parfect needs WebGL2, which this browser lacks or has turned off. Try another browser, or turn on its graphics acceleration.",
    );
    return;
  }
  probe.getExtension("WEBGL_lose_context")?.loseContext();

  const [game, solver] = await Promise.all([download("game.wasm.gz", showProgress), download("solver.wasm.gz")]);
  openPool(solver);
  await watchLocks();
  acceptDrops();
  connect();
  await init({ module_or_path: game });
  // Browsers allow this on HTTPS and localhost. Elsewhere the game still plays, but not offline.
  navigator.serviceWorker?.register("offline.js").catch(() => {});
}

main().catch((error) => fail(`Parfect could not be loaded. Check the connection, and reload the page. (${error})`));
