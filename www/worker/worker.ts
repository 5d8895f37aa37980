// The script of the worker, in a browser or in Node.
import { handedOver } from "./protocol.js";
import { createRunner } from "./runner.js";

const parent = globalThis.process?.getBuiltinModule?.("node:worker_threads").parentPort;
const run = createRunner((reply) =>
  parent
    ? parent.postMessage(reply, handedOver(reply))
    : self.postMessage(reply, { transfer: handedOver(reply) }),
);
if (parent) parent.on("message", run);
else self.onmessage = (event) => run(event.data);
