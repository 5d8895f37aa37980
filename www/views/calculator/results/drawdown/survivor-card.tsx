// "If one of you dies first": what the other would live on, for each of the two.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { projectRetirement, type Retirement, type Who } from "../../../../api/calculator.js";
import type { TableData } from "../../../../charts/data-table.js";
import { LineChart } from "../../../../charts/line-chart.js";
import { NumberField } from "../../../../ui/number-field.js";
import type { RunOptions } from "../../../../worker/engine.js";
import { InputError } from "../../../../worker/errors.js";
import { Figured } from "../figured.js";
import type { Outcome } from "../outcome.js";
import { useFollowUp } from "../use-follow-up.js";
import type { Request } from "./drawdown.js";
import { type Figures, useFigures } from "./figures.js";

type Year = Retirement["years"][number];

const OTHER = { member: "partner", partner: "member" } as const;
const FIRST_AGE_SHOWN = 80;

const ageOf = (who: Who, { age, partnerAge = NaN }: Year): number =>
  who === "member" ? age : partnerAge;

interface Answer {
  age: number;
  /** From the death on, with the same years as they were planned. */
  alone: Year[];
  planned: Year[];
}

/** With no age chosen, it is for 80, or the nearest age at which both are retired. */
async function answer(
  { request, of, age: chosen }: { request: Request; of: Who; age?: number },
  options: RunOptions,
): Promise<Answer | undefined> {
  const plan = (await projectRetirement(request, { signal: options.signal })).years;
  const ages = plan.filter(({ survivor }) => !survivor).map((year) => ageOf(of, year));
  const [min, max] = [ages[0], ages.at(-1)];
  if (min === undefined || max === undefined) return undefined;
  const age = chosen ?? Math.max(min, Math.min(max, FIRST_AGE_SHOWN));
  if (!ages.includes(age)) {
    const reason = `must be a whole number from ${min} to ${max}`;
    throw new InputError({ field: fieldOf(of), reason, code: "range", min, max });
  }
  const { years } = await projectRetirement({ ...request, death: { of, age } }, options);
  const from = ages.indexOf(age);
  return { age, alone: years.slice(from), planned: plan.slice(from) };
}

const fieldOf = (who: Who): string => `death.${who}.age`;

export default function Survivor({ outcome }: { outcome: Outcome }): JSX.Element {
  const figures = useFigures(outcome);
  const { t } = figures;
  const { input, chosen, chosenId: strategy } = outcome;
  if (!chosen) return <p>{t("lasting.noStrategy")}</p>;
  return (
    <div class="stack spending survivor">
      <p class="lead on-screen">{t("survivor.lead")}</p>
      <div class="columns">
        {(["member", "partner"] as const).map((of) => (
          <Death key={of} request={{ ...input, strategy }} {...{ of, figures }} />
        ))}
      </div>
      <p class="hint">
        {t("survivor.assumes")} {input.country !== undefined && t("survivor.country")}{" "}
        {input.payout?.drawdown && t("survivor.drawdown")}
      </p>
    </div>
  );
}

function Death(props: { request: Request; of: Who; figures: Figures }): JSX.Element {
  const { request, of, figures } = props;
  const { t, income, unit, taxed } = figures;
  const [age, setAge] = useState<number>();
  const run = useFollowUp(answer, Number.isNaN(age) ? undefined : { request, of, age });
  const { error } = run.calculation;
  const shown = error ? undefined : run.calculation.result;
  const [first, together] = [shown?.alone[0], shown?.planned[0]];
  const incomeIn = (year: Year): Year["income"] => taxed(year.income, year.netIncome);
  const typical = first && income(incomeIn(first).p50);
  const poor = first && income(incomeIn(first).p5);
  return (
    <section class={`stack death ${of}`}>
      <h3>{t(`survivor.${of}.title`)}</h3>
      <NumberField
        name={fieldOf(of)}
        label={t(`survivor.${of}.age`)}
        kind="whole"
        value={age ?? run.calculation.result?.age}
        error={error}
        explain={({ min = 0, max = 0 }) => t("survivor.range", { min, max })}
        onChange={(value = NaN) => setAge(value)}
      />
      <Figured run={run} isExplained={error instanceof InputError && error.field === fieldOf(of)}>
        {shown && first && together && (
          <>
            <div class="tile" role="status">
              <p>
                {t(`survivor.${of}.income`, { death: shown.age, age: ageOf(OTHER[of], first) })}
              </p>
              <p>
                <strong class="amount">{typical}</strong> {unit}
              </p>
              <p class="hint">
                {poor !== typical && t("survivor.poor", { income: poor ?? "" })}{" "}
                {t("survivor.together", { income: income(incomeIn(together).p50) })}{" "}
                {shown.alone.length < shown.planned.length &&
                  incomeIn(first).p50 > incomeIn(together).p50 &&
                  t("survivor.higher")}
              </p>
            </div>
            <Alone {...{ shown, of, figures }} />
          </>
        )}
      </Figured>
    </section>
  );
}

function Alone(props: { shown: Answer; of: Who; figures: Figures }): JSX.Element {
  const { shown, of, figures } = props;
  const { t, axes, taxed, perPeriod, unit } = figures;
  const survivor = OTHER[of];
  const x = shown.alone.map((year) => ageOf(survivor, year));
  const xAxis = {
    ...axes.age,
    label: t(survivor === "member" ? "lasting.age" : "lasting.partnerAge"),
  };
  const series = (["alone", "planned"] as const).map((key) => ({
    label: t(`survivor.${key}`),
    values: shown[key]
      .slice(0, x.length)
      .map((year) => perPeriod(taxed(year.income, year.netIncome).p50)),
    look: key === "alone" ? 0 : 7,
  }));
  const table = (): TableData => ({
    period: unit,
    columns: [
      xAxis,
      ...series.map(({ label }) => figures.moneyAxis(label, unit)),
      ...figures.sourceColumns,
    ],
    rows: shown.alone.map(({ sources }, i) => [
      x[i],
      ...series.map(({ values }) => values[i]),
      ...figures.sourceCells(sources),
    ]),
  });
  return (
    <LineChart
      title={t(`survivor.${of}.chart`)}
      yAxis={axes.income}
      height={11}
      {...{ x, xAxis, series, table }}
    />
  );
}
