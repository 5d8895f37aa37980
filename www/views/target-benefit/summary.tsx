import type { JSX } from "preact";
import type { TargetBenefitStudy } from "../../api/target-benefit.js";
import { Card, Notice, Stats } from "../../ui/controls.js";
import { type Cell, downloadCsv } from "../../ui/csv.js";
import { Warnings } from "../warnings.js";
import { type Drawing, type StudyProps, useDrawing } from "./charts.js";
import type { Words } from "./texts.js";

/** Above this, the page says that no real plan could follow the rule. */
const UNREAL_LEVERAGE = 5;

const COLUMNS = [
  "year",
  "openingFund",
  "leverage",
  "targetBenefit",
  "declaredBenefit",
  "benefit",
  "gap",
  "replacementRate",
  "wage",
  "contributions",
  "fund",
  "fundingRatio",
] as const;

export function Summary({ study, source }: StudyProps & { source: string }): JSX.Element {
  const drawing = useDrawing();
  const { t, format } = drawing;
  const { plan, terms, mode, optimal } = study;
  const { years, peakLeverage: peak } = plan;
  const warn = (key: "negativeBenefits" | "noBenefits", sign: number): string | false => {
    const count = years.filter((year) => Math.sign(year.benefit) === sign).length;
    return count > 0 && t(key, { count });
  };
  const lead = t("summary.lead", { source, wage: format.exact(terms.wage ?? NaN, true) });
  const file = t(optimal ? "summary.file" : "summary.fileLimited", {
    mode: t(`field.mode.${mode}`),
  });
  return (
    <Card
      title={t("summary", { first: years[0]?.year ?? "", last: years.at(-1)?.year ?? "" })}
      lead={mode === "realTime" ? `${lead} ${t("summary.realTime")}` : lead}
    >
      {mode === "hindsight" && <Notice tone="warning">{t("hindsight")}</Notice>}
      {!optimal && <Notice tone="warning">{t("notOptimal")}</Notice>}
      {!study.convergence.converged && <Notice tone="warning">{t("unconverged")}</Notice>}
      <Stats items={headlines(study, drawing)} />
      {optimal && peak && peak.leverage > UNREAL_LEVERAGE && (
        <Notice>
          {t("leveraged", { year: peak.year, leverage: format.significant(peak.leverage) })}
        </Notice>
      )}
      <Warnings of={[warn("negativeBenefits", -1), warn("noBenefits", 0)]} />
      <div class="actions">
        <button type="button" onClick={() => downloadCsv(file, tabulate(study, t), format.locale)}>
          {t("summary.csv")}
        </button>
      </div>
    </Card>
  );
}

export function headlines(
  { plan, terms, optimal }: TargetBenefitStudy,
  { t, format, share, rangeOf }: Drawing,
): { label: string; value: string; note?: string }[] {
  const { years, peakLeverage: peak } = plan;
  const rates = years.map((year) => year.replacementRate);
  return [
    {
      label: t("summary.rates"),
      value: rangeOf(rates),
      note: t("summary.target", { target: share(terms.targetRate) }),
    },
    {
      label: t("summary.leverage"),
      value: peak ? t("times", { value: format.significant(peak.leverage) }) : "–",
      note: peak ? t("summary.leverageNote", { year: peak.year }) : undefined,
    },
    {
      // Limits stop the fund at zero, so a count of debts would hide that it ran out.
      label: t(optimal ? "summary.belowZero" : "summary.empty"),
      value: format.number(
        optimal ? plan.yearsBelowZero : years.filter((year) => year.fund <= 0).length,
      ),
      note: t("summary.belowZeroNote", { count: years.length }),
    },
    {
      label: t("summary.fund"),
      value: format.compact(years.at(-1)?.fund ?? NaN),
      note: t("summary.target", { target: format.compact(plan.targetFund) }),
    },
  ];
}

function tabulate({ plan, assets }: TargetBenefitStudy, t: Words): Cell[][] {
  const invested = assets.map((asset) => t("invested", { asset }));
  const rows = plan.years.map((year) => [...COLUMNS.map((column) => year[column]), ...year.invest]);
  return [[...COLUMNS.map((column) => t(column)), ...invested], ...rows];
}
