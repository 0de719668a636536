// The modules are stored compressed, so the download is small on a host that compresses nothing.

/**
 * @param {string} url
 * @param {(share: number) => void} [onProgress]
 * @returns {Promise<WebAssembly.Module>}
 */
export async function download(url, onProgress) {
  const response = await fetch(url);
  if (!response.ok || !response.body) throw new Error(`${url}: ${response.status}`);
  const total = Number(response.headers.get("Content-Length"));
  let received = 0;
  const counter = new TransformStream({
    transform(chunk, next) {
      received += chunk.length;
      if (total > 0) onProgress?.(received / total);
      next.enqueue(chunk);
    },
  });
  const file = await new Response(response.body.pipeThrough(counter)).blob();
  // Some hosts take the extension for an encoding, and the browser has then unpacked it already.
  const [first] = new Uint8Array(await file.slice(0, 1).arrayBuffer());
  const module = first === 0x1f ? file.stream().pipeThrough(new DecompressionStream("gzip")) : file.stream();
  return WebAssembly.compileStreaming(new Response(module, { headers: { "Content-Type": "application/wasm" } }));
}
