// The calculator's figures, as a member sees them, and how they follow the fields.
import assert from "node:assert/strict";
import { test } from "node:test";
import { example, project } from "../../dist/index.js";
import {
  answer,
  button,
  downloaded,
  field,
  inputOf,
  keepButton,
  messageAt,
  settled,
  type,
  unfold,
} from "../support/calculator.mjs";
import {
  allSettled,
  chartTable,
  edit,
  explanation,
  headline,
  numbers,
  openReference,
  openWith,
  part,
  STILL,
  yearly,
} from "../support/results.mjs";
import { useSite } from "../support/site.mjs";

const site = useSite();
const tableRows = async (page, caption) => (await chartTable(page, caption)).slice(1);
const measures = async (page) => numbers(await page.locator(".measures").innerText());

async function choose(page, name) {
  await unfold(page, "Strategies from research");
  await page.locator(".strategies").getByRole("button", { name }).click();
  await page.locator(".strategies .chosen", { hasText: name }).waitFor();
}

test("it opens on an answer that equals Node's, on any date, and asks no one else for anything", async (t) => {
  const requests = [];
  const prepare = async (page) => {
    page.on("request", (request) => requests.push(request));
    await page.clock.setFixedTime("2043-02-28");
  };
  const page = await site.open(t, "", { prepare });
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

test("the verdict, the mixes, the chart and the CSV give one number, in money that they name", async (t) => {
  const page = await openReference(site, t);
  await yearly(page);
  await page.getByRole("radio", { name: "Savings" }).check();
  for (const deflator of ["wages", "prices"]) {
    await edit(page, { deflator });
    await allSettled(page);
    const [income, [chance, poor, savings]] = [await headline(page), await measures(page)];
    assert.match(await page.locator(".assumes").innerText(), RegExp(`at today’s ${deflator}`));
    assert.deepEqual(numbers(await page.locator(".strategies .chosen").innerText()), [
      poor,
      income,
      chance,
    ]);
    const csv = await downloaded(page, await keepButton(page, "Download results"));
    const [header, ...lines] = csv.split("\r\n");
    const cells = lines
      .find((line) => line.startsWith("Balanced"))
      .split(",")
      .map(Number);
    assert.deepEqual([cells[7], cells[9], cells[14]], [poor, income, savings]);
    assert.ok(header.includes(`yearly income before tax (AUD, today’s ${deflator})`), header);
    const rows = await tableRows(page, "Savings by age");
    assert.equal(numbers(rows.find(([age]) => age === "67")[3])[0], savings);
  }
});

test("without risk, inflation comes off once, and a short career counts each contribution once", async (t) => {
  const page = await openWith(site, t, {
    member: { age: 47, balance: 50_000, contributionRate: 0, feeRate: 0 },
    market: { ...STILL, inflation: 0.02, cashReturn: 0.06, equityReturn: 0.06 },
    deflator: "prices",
  });
  assert.deepEqual(await measures(page), [108_000, 67]);
  await edit(page, { market: STILL, member: { balance: 75_000, contributionRate: 0.12 } });
  await yearly(page);
  for (const years of [2, 1, 0]) {
    await edit(page, { member: { age: 67 - years } });
    await allSettled(page);
    const balance = 75_000 + years * 10_800;
    assert.equal(await headline(page), Number((balance / 25).toPrecision(3)));
    assert.equal((await measures(page))[0], balance);
    assert.doesNotMatch(await page.locator(".calculator").innerHTML(), /NaN|Infinity|undefined/);
  }
});

test("wild markets lower the typical income, and never below nothing", async (t) => {
  const page = await openReference(site, t);
  const before = await headline(page);
  await type(page, "market.equityVolatility", "60");
  await settled(page);
  assert.ok((await headline(page)) < 0.7 * before);
  await page.getByRole("radio", { name: "Savings" }).check();
  assert.doesNotMatch((await tableRows(page, "Savings by age")).join(), /[-−]/);
});

test("an input that the model cannot take has a message at its field, and the last answer marked as old", async (t) => {
  const page = await openReference(site, t);
  await type(page, "market.equityReturn", "84");
  assert.equal(await messageAt(page, "market.equityReturn"), "Enter a value from -10% to 30%.");
  assert.equal(await field(page, "market.equityReturn").inputValue(), "84");
  await page.locator(".results.old [part=answer]").waitFor();
  await page.locator(".answer").getByText("from before your last change").waitFor();
  assert.ok(await (await keepButton(page, "Print a report")).isDisabled());
  assert.ok(await button(page, "Save plan").isDisabled());
  await button(page, "Go to it").click();
  await page.keyboard.press("End");
  await page.keyboard.press("Backspace");
  assert.equal((await settled(page)).input.market.equityReturn, 0.08);
});

test("one tap applies a goal, and a goal that is met or out of reach is said in words", async (t) => {
  const page = await openWith(site, t, { simulation: { paths: 1000 } });
  await unfold(page, "What would reach your target?");
  await button(page, /Use this.*Pay in/).click();
  const { input, strategies } = await settled(page);
  assert.ok(input.member.contributionRate > 0.12 && strategies[2].chanceOfTarget >= 0.6);
  await page.getByText("already has a chance of 60% or more").waitFor();
  await type(page, "member.targetRate", "250");
  await page.getByText("up to 50% of your salary, does not give").waitFor();
  await page.getByText("up to 75, does not give").waitFor();
  await edit(page, { member: { retirementAge: 80, age: 76, contributionRate: 0.6 } });
  await page.getByText("Paying in more than 50% of your salary is not tried here.").waitFor();
  await page.getByText("Retiring later than 75 is not tried here.").waitFor();
  await type(page, "goal.chance", "150");
  assert.match(await messageAt(page, "goal.chance"), /up to 100%/);
});

test("a pinned plan shows what a change is worth, and can be gone back to", async (t) => {
  const page = await openReference(site, t);
  const { input } = await allSettled(page);
  const before = await headline(page);
  await button(page, "Pin to compare").click();
  await button(page, "Try it: Retire at 68").click();
  await page.getByRole("row", { name: "Retirement age 67 68" }).waitFor();
  const typical = part(page, "pin").getByRole("row", { name: "Typical market" });
  assert.deepEqual(numbers(await typical.innerText()), [before, await headline(page)]);
  await button(page, "Go back to the pinned").click();
  assert.deepEqual((await settled(page)).input, input);
});

test("an income for life names its table, beside an answer that has no country", async (t) => {
  const page = await openWith(site, t, { payout: { life: { country: "uk" } } });
  assert.match(await page.locator(".answer").innerText(), /Life table: United Kingdom/);
  assert.match(await explanation(page), /a real one may pay less/);
});

test("the floor says what it is, in which money, and what can be afforded", async (t) => {
  const page = await openReference(site, t);
  await choose(page, "Protect a floor");
  await page.getByText(/floor is \$[\d,]+ a year.*cannot be compared with the floor/).waitFor();
  await button(page, "Measure all against prices").click();
  const { floorIncome, income } = (await settled(page)).strategies.find(({ id }) => id === "floor");
  assert.ok(income.p25 > floorIncome);
  assert.doesNotMatch(await page.locator(".answer").innerText(), /cannot be compared/);
  await type(page, "strategySettings.floor.income", "60k");
  await page
    .getByText(/cannot afford this floor. The most that they can is \$\d\d,\d{3}/)
    .waitFor();
  await page.locator(".strategies tr", { hasText: /Balanced mix.*\$/ }).waitFor();
  await button(page, "Set the floor to").click();
  assert.equal((await settled(page)).unavailable.length, 0);
});

test("the holdings show that catching up takes more risk when behind", async (t) => {
  const page = await openReference(site, t);
  await choose(page, "Catch up, then lock in");
  await unfold(page, "What each mix holds");
  assert.equal((await tableRows(page, "Holdings")).length, 32);
  await page.getByRole("radio", { name: "Ahead or behind" }).check();
  const shares = new Map(await tableRows(page, "Holdings"));
  const at = (funding) => numbers(shares.get(funding))[0];
  assert.ok(at("60%") > 2 * at("120%"), String([...shares]));
});

test("new scenarios move the answer a little", async (t) => {
  const page = await openReference(site, t);
  const before = (await settled(page)).strategies[2].income.p50;
  await page.locator("[data-fold=keep] > summary").click();
  await page.locator("[data-fold=experts] > summary").click();
  await button(page, "New scenarios").click();
  await page.waitForFunction(
    () => document.querySelector("pension-scope").result?.input.simulation.seed !== 1,
  );
  const moved = Math.abs((await settled(page)).strategies[2].income.p50 / before - 1);
  assert.ok(moved > 0 && moved < 0.05, String(moved));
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
  const page = await openReference(site, t);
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
