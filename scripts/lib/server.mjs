// A static file server on loopback, for `npm start`, the tests and the benchmark.
import { once } from "node:events";
import { createServer } from "node:http";
import sirv from "sirv";

/** @typedef {(request: import("node:http").IncomingMessage, response: import("node:http").ServerResponse) => boolean} Handler */

/**
 * @param {string} folder
 * @param {{ port?: number, handle?: Handler, built?: Promise<void> }} [options] `handle` returns true
 * if it has answered. A request for a missing file waits until the folder is `built`.
 * @returns {Promise<{ url: string, close: () => void }>}
 */
export async function serve(folder, { port = 0, handle, built } = {}) {
  const files = sirv(folder, { dev: true, etag: true });
  const server = createServer((request, response) => {
    // A page on another origin needs this to load the element.
    response.setHeader("Access-Control-Allow-Origin", "*");
    if (handle?.(request, response)) return;
    files(request, response, async () => {
      await built;
      files(request, response);
    });
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  return {
    url: `http://127.0.0.1:${address.port}/`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
