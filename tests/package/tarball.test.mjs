// The packed tarball, installed and used outside the checkout.
import assert from "node:assert/strict";
import * as fs from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { build, createServer } from "vite";
import * as api from "../../dist/index.js";
import { serve } from "../../scripts/lib/server.mjs";
import { root, which } from "../../scripts/lib/shell.mjs";
import { MODULES } from "../../scripts/lib/wasm.mjs";
import { member, settled } from "../support/calculator.mjs";
import { recordsOf } from "../support/command.mjs";
import { emptyProject, install, printed, projectIn, runModule } from "../support/consumer.mjs";
import { codeBlocks, manual } from "../support/manual.mjs";
import { useSite } from "../support/site.mjs";

const site = useSite();
const expected = await api.project({ member });
const app = emptyProject();
const tool = (name, ...args) => printed(app, join(root, "node_modules", ".bin", name), args);
/** Nothing but Node and npm can be found. */
const WITHOUT_RUST = { PATH: join(app, "bin") };
let tarball;

before(async () => {
  fs.cpSync(join(root, "tests", "package", "app"), app, { recursive: true });
  fs.mkdirSync(WITHOUT_RUST.PATH);
  for (const name of ["node", "npm"]) fs.symlinkSync(which(name), join(WITHOUT_RUST.PATH, name));
  const packed = await printed(root, "npm", [
    "pack",
    "--ignore-scripts",
    "--pack-destination",
    app,
  ]);
  tarball = join(app, packed);
  await install(app, tarball, WITHOUT_RUST);
});
after(() => fs.rmSync(app, { recursive: true }));

test("it installs alone, and runs project in Node without Rust", async () => {
  const installed = fs.readdirSync(join(app, "node_modules"));
  assert.deepEqual(
    installed.filter((name) => !name.startsWith(".")),
    ["pensionscope"],
  );
  assert.deepEqual(await projectIn(app, WITHOUT_RUST), await api.project(await api.example("uk")));
});

test("its command runs the manual's examples, without Rust", async () => {
  const [members] = codeBlocks("command.md", "csv");
  const [plan] = codeBlocks("command.md", "json");
  fs.writeFileSync(join(app, "members.csv"), members);
  fs.writeFileSync(join(app, "fund.json"), plan);
  const command = join(app, "node_modules", ".bin", "pensionscope");
  const [projected, illustrated] = await Promise.all(
    codeBlocks("command.md", "sh").map(async (line) => {
      const args = line.match(/^npx pensionscope (.*) >/)[1].split(" ");
      return recordsOf(await printed(app, command, args, WITHOUT_RUST));
    }),
  );
  const first = { age: 35, retirementAge: 68, salary: 39e3, balance: 25e3, contributionRate: 0.08 };
  const input = { member: first, country: "uk", strategies: ["balanced"] };
  const [{ netIncome }] = (await api.project(input)).strategies;
  assert.deepEqual([projected[0].id, Number(projected[0].netIncome)], ["00017", netIncome.p50]);
  const { member: fees, settings } = JSON.parse(plan);
  const { rows } = await api.illustrate({
    member: { ...first, ...fees },
    scheme: "cobs",
    settings,
  });
  assert.equal(Number(illustrated[0].higherBalance), rows[2].balance);
  assert.deepEqual([projected.length, illustrated.length], [3, 3]);
});

test("an uncaught error is short, and names its class and its field", async () => {
  const code = 'import { project } from "pensionscope"; await project({});';
  await assert.rejects(runModule(app, code), ({ message }) => {
    assert.ok(message.length < 3000, `${message.length} characters`);
    assert.match(message, /^InputError: member /m);
    return true;
  });
});

test("both entries can be imported on a server, and touch no browser global", async () => {
  const code = `for (const name of ["window", "document", "self", "navigator", "location"]) {
      Object.defineProperty(globalThis, name, { get() { throw new Error(name); } });
    }
    await import("pensionscope");
    console.log(Object.keys(await import("pensionscope/element")).join());`;
  assert.equal(await runModule(app, code), "PensionScopeElement,TEXTS,configure");
});

async function assertAppRuns(t, url) {
  const page = await site.open(t, url);
  assert.deepEqual(await settled(page), expected);
  await page.locator("output", { hasText: "17.29" }).waitFor();
  assert.ok(page.workers().length > 0);
}

test("the element and the functions run in a Vite production build, under a sub-path", async (t) => {
  const warnings = [];
  const ignore = () => {};
  const warn = (text) => warnings.push(text);
  await build({
    root: app,
    base: "/tools/",
    logLevel: "warn",
    customLogger: { info: ignore, warn, warnOnce: warn, error: warn, clearScreen: ignore },
    build: { outDir: "public_html/tools" },
  });
  assert.deepEqual(warnings, []);
  const assets = fs.readdirSync(join(app, "public_html", "tools", "assets"));
  assert.equal(assets.filter((name) => name.endsWith(".wasm")).length, MODULES.length);
  assert.ok(assets.some((name) => name.endsWith(".csv")));
  const server = await serve(join(app, "public_html"));
  t.after(server.close);
  await assertAppRuns(t, `${server.url}tools/`);
});

test("they run under Vite's development server", async (t) => {
  const options = { host: "127.0.0.1", port: 0, hmr: false, watch: null };
  const server = await createServer({ root: app, logLevel: "error", server: options });
  t.after(() => server.close());
  await server.listen();
  await assertAppRuns(t, server.resolvedUrls.local[0]);
});

test("publint and Are the Types Wrong pass", async () => {
  assert.match(await tool("publint", "--strict", tarball), /All good/);
  await tool("attw", "--config-path", join(root, ".attw.json"), tarball);
});

function compile(files, options = {}) {
  const compilerOptions = { strict: true, noEmit: true, target: "es2022", module: "nodenext" };
  const project = { compilerOptions: { ...compilerOptions, types: [], ...options }, files };
  fs.writeFileSync(join(app, "tsconfig.json"), JSON.stringify(project));
  return tool("tsc", "-p", ".");
}

test("a strict TypeScript program compiles against its types", async () => {
  await compile(["functions.ts", "element.ts"]);
  await compile(["functions.ts", "element.ts"], { module: "esnext", moduleResolution: "bundler" });
});

test("every example in the README and the API's manual prints what its comments say", async () => {
  const pages = ["../README.md", "api.md", "illustrations.md"];
  const examples = pages.flatMap((page) => codeBlocks(page, "js"));
  assert.ok(examples.length > 5);
  for (const code of examples) {
    const said = [...code.matchAll(/console\.log.*; \/\/ (.*)/g)].map((line) => line[1]);
    assert.equal(await runModule(app, code, { NO_COLOR: "1" }), said.join("\n"), code);
  }
});

test("the API's manual names everything that the package exports", () => {
  const text = manual("api.md");
  assert.deepEqual(
    Object.keys(api).filter((name) => !new RegExp(`\`${name}[\`(]`).test(text)),
    [],
  );
});

test("configure and the run options refuse what they cannot use", async () => {
  assert.throws(() => api.configure({ wasmURL: "/" }), { name: "InputError", field: "wasmURL" });
  assert.throws(() => api.configure({ workerUrl: 1 }), { name: "InputError", field: "workerUrl" });
  const signal = new AbortController();
  await assert.rejects(api.project({ member }, { signal }), { field: "options.signal" });
  await assert.rejects(api.project({ member }, { onProgress: 1 }), { field: "options.onProgress" });
});
