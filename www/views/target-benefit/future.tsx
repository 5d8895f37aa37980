// The forward simulation.
import type { JSX } from "preact";
import type { TargetBenefitStudy } from "../../api/target-benefit.js";
import { fan, PERCENTILE_KEYS, type SpreadLabels } from "../../charts/fan.js";
import { LineChart } from "../../charts/line-chart.js";
import { useFormat } from "../../ui/context.js";
import { Card, Stats } from "../../ui/controls.js";
import { share, useAxes } from "./charts.js";
import type { Values } from "./settings.js";
import { useWords } from "./texts.js";

export function Future(props: {
  study: TargetBenefitStudy;
  input: Values["forward"];
}): JSX.Element {
  const [t, format, axes] = [useWords(), useFormat(), useAxes()];
  const { years, newBrunswick: test, openingLeverage, chanceBelowZero } = props.study.forward;
  const x = years.map(({ year }) => year);
  const labels = Object.fromEntries(
    [...PERCENTILE_KEYS, "outer" as const, "inner" as const].map((key) => [key, t(`fan.${key}`)]),
  ) as SpreadLabels;
  const percent = (chance: number): string => format.percent(chance, 1);
  // Rounded down, so that a chance that just fails is never shown as the one required.
  const atLeast = (chance: number): string => percent(Math.floor(chance * 1000 + 1e-9) / 1000);
  const isRare = chanceBelowZero > 0 && chanceBelowZero < 0.001;
  const figures = { chance: atLeast(test.chance), required: percent(test.required) };
  const note = props.study.optimal ? undefined : t("tag.limited");
  const chart = (key: "benefit" | "replacementRate" | "fund") => (
    <LineChart
      title={t(`future.${key}`)}
      note={note}
      x={x}
      xAxis={axes.year}
      yAxis={key === "replacementRate" ? axes.rate : axes.amount}
      {...fan(
        years.map((year) => year[key]),
        labels,
      )}
    />
  );
  return (
    <Card
      title={t("future", { year: x[0] ?? "" })}
      lead={t("future.lead", { paths: format.number(props.input.paths) })}
    >
      <Stats
        items={[
          {
            label: t("future.belowZero"),
            value: isRare
              ? t("future.under", { chance: percent(0.001) })
              : percent(chanceBelowZero),
            note: t("future.belowZeroNote", { years: years.length }),
          },
          {
            label: t("future.test"),
            value: t(test.passes ? "future.passes" : "future.fails"),
            note: t("future.testNote", figures),
          },
          {
            label: t("future.leverage"),
            value:
              openingLeverage === null
                ? "–"
                : t("times", { value: format.significant(openingLeverage) }),
            note: t("future.leverageNote"),
          },
        ]}
      />
      <p class="hint">
        {t("future.explained", {
          ...figures,
          years: test.years,
          tolerance: share(props.input.cutTolerance, format),
          uncut: atLeast(test.chanceWithoutCut),
        })}
      </p>
      <div class="columns">
        {chart("benefit")}
        {chart("replacementRate")}
        {chart("fund")}
        <LineChart
          title={t("future.chances")}
          note={note}
          x={x}
          xAxis={axes.year}
          yAxis={{ ...axes.rate, label: t("future.chance"), include: [0, 1] }}
          series={[
            { label: t("future.debt"), values: years.map((year) => year.chanceBelowZero) },
            { label: t("future.cut"), values: years.map((year) => year.chanceOfCut) },
          ]}
        />
      </div>
    </Card>
  );
}
