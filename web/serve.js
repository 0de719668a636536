// Serves the built site on localhost, as plainly as any host might: node web/serve.js [PORT]

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";
import { fileURLToPath } from "node:url";

const SITE = new URL("../dist/site/", import.meta.url);

/** @type {Record<string, string>} */
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

/**
 * @param {number} port 0 takes any that is free.
 * @param {string} base The path under which the site stands.
 * @returns {Promise<import("node:http").Server>}
 */
export function serve(port, base) {
  const server = createServer(async (request, response) => {
    const path = (request.url ?? "").replace(/\?.*/, "");
    const name = path.slice(base.length) || "index.html";
    // The site is one flat folder.
    const isValid = path.startsWith(base) && /^\w[\w.-]*$/.test(name);
    const body = isValid ? await readFile(new URL(name, SITE)).catch(() => undefined) : undefined;
    if (!body) return void response.writeHead(404).end();
    const type = TYPES[extname(name)] ?? "application/octet-stream";
    response.writeHead(200, { "Content-Type": type, "Content-Length": body.length }).end(body);
  });
  return new Promise((resolve) => server.listen(port, "127.0.0.1", () => resolve(server)));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const port = Number(process.argv[2] ?? 8080);
  await serve(port, "/");
  console.log(`Parfect is at http://localhost:${port}/`);
}
