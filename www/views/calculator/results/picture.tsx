// The one picture, from today to the end: the income, or the savings.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { project, projectRetirement } from "../../../api/calculator.js";
import { fan } from "../../../charts/fan.js";
import { LineChart } from "../../../charts/line-chart.js";
import { Segments } from "../../../ui/controls.js";
import { lazy } from "../../../ui/lazy.js";
import { RunStatus } from "../../../ui/run-status.js";
import type { RunOptions } from "../../../worker/engine.js";
import { isCertain } from "../state/plan.js";
import { useWording } from "../wording.js";
import { useAmounts } from "./amounts.js";
import type { CardProps } from "./card-props.js";
import { lastsWords } from "./explanation.js";
import { LazyFold, PartCard } from "./folds.js";
import { IncomeChart } from "./income-chart.js";
import { levelRequest, type Outcome } from "./outcome.js";
import { spreadLabels } from "./results-table.js";
import { about, eachLevel } from "./rounding.js";
import { useFollowUp } from "./use-follow-up.js";

const Years = lazy(() => import("./years.js"));

export function Picture({ outcome }: CardProps): JSX.Element | null {
  const { t } = useWording();
  const [shown, show] = useState<"income" | "savings">("income");
  const { input, retirement } = outcome;
  if (!retirement) return null;
  const lead = [
    !isCertain(input) && shown === "income" && t("picture.typical"),
    lastsWords(outcome, retirement, t),
  ];
  return (
    <PartCard id="picture" title={t("picture.heading")} lead={lead.filter(Boolean).join(" ")}>
      <div class="switches">
        <Segments
          label={t("picture.show")}
          hideLabel
          value={shown}
          options={(["income", "savings"] as const).map((value) => ({
            value,
            label: t(`picture.show.${value}`),
          }))}
          onChange={(value) => show(value)}
        />
      </div>
      {shown === "income" ? (
        <IncomeChart {...{ outcome, retirement }} />
      ) : (
        <SavingsChart outcome={outcome} />
      )}
      <div class="folds">
        <LazyFold id="years" title={t("years.title")}>
          <Years {...{ outcome, retirement }} />
        </LazyFold>
      </div>
    </PartCard>
  );
}

async function findBalances(
  { strategy, ...input }: ReturnType<typeof levelRequest>,
  options: RunOptions,
) {
  const [result] = (await project({ ...input, strategies: [strategy] }, options)).strategies;
  const { years } = await projectRetirement({ ...input, strategy }, options);
  return [...(result?.path ?? []), ...years.slice(1)];
}

function SavingsChart({ outcome }: { outcome: Outcome }): JSX.Element {
  const { t, format } = useWording();
  const { basis } = useAmounts(outcome);
  const run = useFollowUp(findBalances, levelRequest(outcome.input, outcome.chosenId));
  const points = run.calculation.result;
  if (!points) return <RunStatus calculation={run.calculation} />;
  return (
    <div aria-busy={run.isBusy}>
      <LineChart
        title={t("picture.savings")}
        hideTitle
        height={14}
        x={points.map(({ age }) => age)}
        xAxis={{ label: t("lasting.age"), format: String, whole: true }}
        yAxis={{
          label: t("balance.axis", { basis }),
          format: format.money,
          tickFormat: format.compactMoney,
          include: [0],
        }}
        {...fan(
          points.map(({ balance }) => eachLevel(balance, about)),
          spreadLabels(t),
        )}
      />
    </div>
  );
}
