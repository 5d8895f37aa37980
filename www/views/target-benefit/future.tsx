// The forward simulation.
import type { JSX } from "preact";
import { fan } from "../../charts/fan.js";
import { LineChart } from "../../charts/line-chart.js";
import { Card, Stats } from "../../ui/controls.js";
import { linesOf, spreadLabels } from "../study-charts.js";
import { type StudyProps, useDrawing } from "./charts.js";
import type { Values } from "./settings.js";

export function Future(props: StudyProps & { input: Values["forward"] }): JSX.Element {
  const { t, format, axes, share } = useDrawing();
  const {
    years,
    newBrunswick: test,
    openingLeverage: leverage,
    chanceBelowZero,
  } = props.study.forward;
  const x = years.map(({ year }) => year);
  const percent = (chance: number): string => format.percent(chance, 1);
  // Rounded down, so that a chance that just fails is never shown as the one required.
  const atLeast = (chance: number): string => percent(Math.floor(chance * 1000 + 1e-9) / 1000);
  const isRare = chanceBelowZero > 0 && chanceBelowZero < 0.001;
  const figures = { chance: atLeast(test.chance), required: percent(test.required) };
  const common = { x, xAxis: axes.year, note: props.study.optimal ? undefined : t("tag.limited") };
  const chart = (key: "benefit" | "replacementRate" | "fund", yAxis = axes.amount): JSX.Element => {
    const spreads = years.map((year) => year[key]);
    const title = t(`future.${key}`);
    return <LineChart {...common} {...{ title, yAxis }} {...fan(spreads, spreadLabels(t))} />;
  };
  const debt = isRare ? t("future.under", { chance: percent(0.001) }) : percent(chanceBelowZero);
  return (
    <Card
      title={t("future", { year: x[0] ?? "" })}
      lead={t("future.lead", { paths: format.number(props.input.paths) })}
    >
      <Stats
        items={[
          {
            label: t("future.belowZero"),
            value: debt,
            note: t("future.belowZeroNote", { years: years.length }),
          },
          {
            label: t("future.test"),
            value: t(test.passes ? "future.passes" : "future.fails"),
            note: t("future.testNote", figures),
          },
          {
            label: t("future.leverage"),
            value: leverage === null ? "–" : t("times", { value: format.significant(leverage) }),
            note: t("future.leverageNote"),
          },
        ]}
      />
      <p class="hint">
        {t("future.explained", {
          ...figures,
          years: test.years,
          tolerance: share(props.input.cutTolerance),
          uncut: atLeast(test.chanceWithoutCut),
        })}
      </p>
      <div class="columns">
        {chart("benefit")}
        {chart("replacementRate", axes.rate)}
        {chart("fund")}
        <LineChart
          title={t("future.chances")}
          {...common}
          yAxis={{ ...axes.rate, label: t("future.chance"), include: [0, 1] }}
          series={linesOf(years, {
            chanceBelowZero: t("future.debt"),
            chanceOfCut: t("future.cut"),
          })}
        />
      </div>
    </Card>
  );
}
