// The one picture, from today to the end: the income, or the savings.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { projectRetirement } from "../../../api/calculator.js";
import { fan } from "../../../charts/fan.js";
import { LineChart } from "../../../charts/line-chart.js";
import { Card } from "../../../ui/controls.js";
import { lazy } from "../../../ui/lazy.js";
import { RunStatus } from "../../../ui/run-status.js";
import { isCertain } from "../state/plan.js";
import { useWording } from "../wording.js";
import { useAmounts } from "./amounts.js";
import type { CardProps } from "./card-props.js";
import { Switch } from "./controls.js";
import { IncomeChart } from "./income-chart.js";
import { LazyFold } from "./lazy-fold.js";
import { levelRequest, type Outcome } from "./outcome.js";
import { spreadLabels } from "./results-table.js";
import { about, eachLevel } from "./rounding.js";
import { termWords } from "./term.js";
import { useFollowUp } from "./use-follow-up.js";

const Years = lazy(() => import("./years.js"));

export function Picture({ outcome }: CardProps): JSX.Element | null {
  const wording = useWording();
  const { t } = wording;
  const [shown, show] = useState<"income" | "savings">("income");
  const { input, retirement } = outcome;
  if (!retirement) return null;
  const lead = [
    !isCertain(input) && shown === "income" && t("picture.typical"),
    termWords(input, retirement, wording),
  ];
  return (
    <Card id="picture" title={t("picture.heading")} lead={lead.filter(Boolean).join(" ")}>
      <Switch
        label={t("picture.show")}
        value={shown}
        values={["income", "savings"]}
        nameOf={(value) => t(`picture.show.${value}`)}
        onChange={show}
      />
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
    </Card>
  );
}

function SavingsChart({ outcome }: { outcome: Outcome }): JSX.Element {
  const { t } = useWording();
  const { basis, moneyAxis } = useAmounts(outcome);
  const run = useFollowUp(projectRetirement, levelRequest(outcome.input, outcome.chosenId));
  const years = run.calculation.result?.years;
  if (!years) return <RunStatus calculation={run.calculation} />;
  // Until the newest years come, the last ones may start at another age.
  const saving = outcome.chosen?.path ?? [];
  const points = [...saving, ...years.filter(({ age }) => age > (saving.at(-1)?.age ?? 0))];
  return (
    <div aria-busy={run.isBusy}>
      <LineChart
        title={t("picture.savings")}
        hideTitle
        height={14}
        x={points.map(({ age }) => age)}
        xAxis={{ label: t("lasting.age"), format: String, whole: true }}
        yAxis={moneyAxis(t("picture.show.savings"), basis)}
        {...fan(
          points.map(({ balance }) => eachLevel(balance, about)),
          spreadLabels(t),
        )}
      />
    </div>
  );
}
