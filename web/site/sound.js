// Web Audio. A browser lets it start only from a gesture, so there is no sound before the first.

const IDLE_MILLISECONDS = 20_000;

/** @type {{ context: AudioContext, limiter: AudioNode } | undefined} */
let output;
let idle = 0;

function wake() {
  if (!output) {
    const context = new AudioContext();
    const limiter = new DynamicsCompressorNode(context, { threshold: -3, knee: 0, ratio: 20, attack: 0 });
    limiter.connect(context.destination);
    output = { context, limiter };
  }
  const { context } = output;
  context.resume().catch(() => {});
  clearTimeout(idle);
  idle = setTimeout(() => context.suspend(), IDLE_MILLISECONDS);
}

for (const gesture of ["pointerup", "mousedown", "keydown"]) addEventListener(gesture, wake, { capture: true });

/**
 * @param {Float32Array} samples
 * @param {number} sampleRate
 */
export function play(samples, sampleRate) {
  if (!output) return;
  wake();
  const buffer = new AudioBuffer({ length: samples.length, sampleRate });
  buffer.getChannelData(0).set(samples);
  const source = new AudioBufferSourceNode(output.context, { buffer });
  source.connect(output.limiter);
  source.start();
}
