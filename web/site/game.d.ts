// wasm-bindgen writes `game.js` when the site is built.

export default function init(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
