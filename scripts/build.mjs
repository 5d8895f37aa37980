// npm run build [-- --quick] [--wasm=calculator,studies|none]: writes dist/.
import { parseArgs } from "node:util";
import { writeNotices } from "./lib/notices.mjs";
import { setUpBuild } from "./lib/toolchain.mjs";
import { compileModules, MODULES } from "./lib/wasm.mjs";

const { values } = parseArgs({ options: { quick: { type: "boolean" }, wasm: { type: "string" } } });

setUpBuild();
await compileModules(values.wasm?.split(",") ?? MODULES.map(({ name }) => name), !!values.quick);
// Imported late, because it needs the packages that the set-up installs.
const { bundle, writeDeclarations } = await import("./lib/bundle.mjs");
const sources = await bundle();
if (!values.quick) {
  writeDeclarations();
  writeNotices(sources);
}
console.log("Built dist/.");
