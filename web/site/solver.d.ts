// wasm-bindgen writes `solver.js` when the site is built.

export default function init(options: { module_or_path: WebAssembly.Module }): Promise<{ memory: WebAssembly.Memory }>;
export function serve(request: string): void;
