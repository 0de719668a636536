// A Web Worker: it is sent the solver's module, and then one task at a time.

import { begin } from "./job.js";
import init, { serve } from "./solver.js";

/** @type {Promise<{ memory: WebAssembly.Memory }>} */
let solver;

onmessage = async ({ data }) => {
  if (data.module) {
    solver = init({ module_or_path: data.module });
    return;
  }
  try {
    const { memory } = await solver;
    begin(data);
    serve(data.request);
    postMessage({ bytes: memory.buffer.byteLength });
  } catch {
    // A panic has been sent as the task's reply.
    postMessage({ isBroken: true });
  }
};
