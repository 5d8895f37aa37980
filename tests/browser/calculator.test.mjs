// How the calculator's figures follow its fields, when edits are quick or runs are slow.
import assert from "node:assert/strict";
import { test } from "node:test";
import { example, project } from "../../dist/index.js";
import { answer, button, field, inputOf, settled, type } from "../support/calculator.mjs";
import { allSettled, chartTable, openReference, openWith, part } from "../support/results.mjs";
import { useSite } from "../support/site.mjs";

const site = useSite();

test("it opens on an answer that equals Node's, on any date, and asks no one else for anything", async (t) => {
  const requests = [];
  const prepare = async (page) => {
    page.on("request", (request) => requests.push(request));
    await page.clock.setFixedTime("2043-02-28");
  };
  const page = await site.open(t, "", { prepare, isAlone: true });
  assert.deepEqual(await allSettled(page), await project(await example("au")));
  assert.match(await answer(page), /^From 67, in a typical market.*\$\d,\d\d0 a month after tax/s);
  assert.match(
    await page.locator(".results").innerText(),
    /today’s wages.*not advice.*Planned until 92/s,
  );
  for (const request of requests) {
    assert.ok(request.url().replace("blob:", "").startsWith(site.url), request.url());
    assert.equal(request.method(), "GET");
    assert.doesNotMatch(request.url(), /studies\.wasm|\/view-/);
  }
  assert.doesNotMatch(
    await page.locator(".calculator").textContent(),
    /\p{Script=Greek}|stochastic|guarantee|compliant/iu,
  );
});

test("the answer follows a drag before the other strategies do, and ends on the same figures", async (t) => {
  const page = await openReference(site, t);
  await allSettled(page);
  const { during, shown, rates } = await page.locator("pension-scope").evaluate(async (element) => {
    const root = element.shadowRoot;
    const box = root.querySelector('[name="member.contributionRate"]').closest(".field");
    const [slider, measures] = [box.querySelector("[type=range]"), root.querySelector(".measures")];
    const rates = [];
    element.addEventListener("pension-result", ({ detail }) => {
      rates.push([detail.input.member.contributionRate, detail.strategies.length]);
    });
    // The whole projection of the drag's end is withheld, so only a preview can show it.
    const [held, { postMessage }] = [[], Worker.prototype];
    Worker.prototype.postMessage = function (request) {
      const isWhole = /^project(M|$)/.test(request.name) && !request.json.includes('"strategies"');
      if (isWhole) held.push(() => postMessage.call(this, request));
      else postMessage.call(this, request);
    };
    const before = measures.textContent;
    slider.valueAsNumber = 0.25;
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    while (measures.textContent === before) await new Promise(requestAnimationFrame);
    const [during, shown] = [rates.length, measures.textContent];
    Worker.prototype.postMessage = postMessage;
    for (const send of held) send();
    while (rates.length === 0) await new Promise(requestAnimationFrame);
    return { during, shown, rates };
  });
  assert.deepEqual([during, rates], [0, [[0.25, 11]]]);
  await settled(page);
  assert.equal(await page.locator(".measures").textContent(), shown);
});

test("a slow run shows progress and can be cancelled, and never overtakes a later one", async (t) => {
  const page = await openReference(site, t);
  await settled(page);
  await type(page, "member.age", "18");
  await type(page, "simulation.paths", "1000000");
  await page.locator(".answer").getByRole("button", { name: "Cancel" }).click();
  await button(page, "Calculate again").click();
  await page.locator(".answer progress[value]").waitFor();
  await type(page, "simulation.paths", "500");
  assert.equal((await settled(page)).input.simulation.paths, 500);
});

test("a run that is slow but nearly done leaves the page as it is", async (t) => {
  function delayResults() {
    Object.defineProperty(Worker.prototype, "onmessage", {
      set(listener) {
        this.addEventListener("message", (event) => {
          if (event.data.kind !== "progress") setTimeout(listener, 300, event);
        });
      },
    });
  }
  const page = await openReference(site, t, {
    prepare: (page) => page.addInitScript(delayResults),
  });
  await chartTable(page, "Income by age");
  await type(page, "member.age", "40");
  assert.equal((await settled(page)).input.member.age, 40);
  assert.ok(await part(page, "picture").getByRole("table").isVisible());
});

test("800 rapid edits end on the right answer, with flat memory", async (t) => {
  const page = await openWith(site, t, { simulation: { paths: 200 } }, { isAlone: true });
  const session = await page.context().newCDPSession(page);
  const typeSalaries = async (from, to) => {
    await field(page, "member.salary").evaluate(
      async (input, [from, to]) => {
        for (let step = from; step < to; step++) {
          input.value = step % 97 === 0 ? "x" : String(50_000 + step);
          input.dispatchEvent(new Event("input", { bubbles: true }));
          await new Promise((resolve) => setTimeout(resolve));
        }
      },
      [from, to],
    );
    await settled(page);
    await session.send("HeapProfiler.collectGarbage");
    return (await session.send("Runtime.getHeapUsage")).usedSize;
  };
  const early = await typeSalaries(0, 200);
  const late = await typeSalaries(200, 800);
  assert.ok(late - early < 1e6, `the heap grew from ${early} to ${late} bytes`);
  assert.equal((await inputOf(page)).member.salary, 50_799);
  assert.deepEqual(await settled(page), await project(await inputOf(page)));
});

test("an answer that is slow to come is not taken for a pause in a drag", async (t) => {
  const page = await openWith(site, t, { simulation: { paths: 200 } });
  await allSettled(page);
  const asked = await page.locator("pension-scope").evaluate(async (element) => {
    const [names, held, { postMessage }] = [[], [], Worker.prototype];
    const move = (rate) => element.edit({ member: { contributionRate: rate } });
    // The second move comes as soon as the first has its answer, and its own is withheld.
    const measures = element.shadowRoot.querySelector(".measures");
    const moved = new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        observer.disconnect();
        Worker.prototype.postMessage = function (request) {
          names.push(request.name);
          held.push(() => postMessage.call(this, request));
        };
        resolve(move(0.25));
      });
      observer.observe(measures, { childList: true, characterData: true, subtree: true });
    });
    move(0.2);
    await moved;
    await new Promise((resolve) => setTimeout(resolve, 350));
    Worker.prototype.postMessage = postMessage;
    for (const send of held) send();
    return names;
  });
  assert.deepEqual(asked, ["answer"]);
  assert.equal((await settled(page)).input.member.contributionRate, 0.25);
});
