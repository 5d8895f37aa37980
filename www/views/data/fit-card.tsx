// The calculator's assumptions as the user's history gives them.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import {
  type AssumptionName,
  type AssumptionsFit,
  type CalendarYears,
  fitAssumptions,
} from "../../api/data.js";
import { DataTable } from "../../charts/data-table.js";
import { useFormat } from "../../ui/context.js";
import { Card, CheckField, Fold, Notice } from "../../ui/controls.js";
import { RunStatus } from "../../ui/run-status.js";
import { useCalculation } from "../../ui/use-calculation.js";
import { InputError } from "../../worker/errors.js";
import { tableOf } from "../study-charts.js";
import { Warnings } from "../warnings.js";
import { Accept } from "./parts.js";
import { useWords } from "./texts.js";

export function FitCard(props: { joined: CalendarYears; isStale: boolean }): JSX.Element {
  const { joined, isStale } = props;
  const t = useWords();
  const fit = useCalculation(fitAssumptions, joined.market);
  const { error, result } = fit;
  const { code, min = "" } = error instanceof InputError ? error : {};
  const tooFew = t("fit.tooFew", { needed: min, count: joined.years.length });
  const lack = code === "tooFewYears" ? tooFew : code === "missing" && t("fit.nothing");
  return (
    <Card title={t("fit.title")} lead={t("fit.lead")} class="data-fit">
      <Warnings of={[joined.series.some(({ warning }) => warning) && t("fit.doubtful")]} />
      {lack ? <Notice>{lack}</Notice> : <RunStatus calculation={fit} />}
      {result && <Estimates fit={result} isStale={isStale || fit.busy} />}
    </Card>
  );
}

function Estimates({ fit, isStale }: { fit: AssumptionsFit; isStale: boolean }): JSX.Element {
  const [t, format] = [useWords(), useFormat()];
  const [declined, setDeclined] = useState<Partial<Record<string, boolean>>>({});
  const labelOf = (name: AssumptionName): string => t(`assumption.${name}`);
  const percent = (value: number): string => format.percent(value, 2);
  const unusable = fit.estimates.filter(({ usable }) => !usable).map(({ name }) => labelOf(name));
  const chosen = Object.entries(fit.market).filter(([name]) => !declined[name]);
  const averages = ["inflation", "wageGrowth", "cashReturn", "equityReturn"];
  const isPartial = averages.some((name) => !(name in fit.market) || declined[name]);
  // These two are fitted for the planning basis's speeds of reversion, and mislead on another.
  const needsPlanning = chosen.some(([name]) => /^(rate|inflation)Volatility$/.test(name));
  const changes = {
    market: Object.fromEntries(chosen),
    ...(needsPlanning && { basis: "planning" }),
  };
  return (
    <>
      <DataTable
        caption={t("fit.caption", { from: fit.from, to: fit.to })}
        {...tableOf(fit.estimates, [
          [t("fit.assumption"), ({ name }) => labelOf(name)],
          [t("fit.estimate"), "value", percent],
          [t("fit.error"), "standardError", percent],
          [t("fit.default"), "defaultValue", percent],
        ])}
      />
      <p class="hint">{t("fit.errors")}</p>
      <Warnings of={[unusable.length > 0 && t("fit.unusable", { names: unusable.join(", ") })]} />
      {isPartial && <Notice>{t("fit.partial")}</Notice>}
      <Fold title={t("fit.choose")}>
        {fit.estimates.map(
          ({ name, usable }) =>
            usable && (
              <CheckField
                key={name}
                label={labelOf(name)}
                checked={!declined[name]}
                onChange={(checked) => setDeclined({ ...declined, [name]: !checked })}
              />
            ),
        )}
      </Fold>
      {needsPlanning && <p class="hint">{t("fit.basis")}</p>}
      <Accept what="fit" changes={chosen.length > 0 && !isStale ? changes : undefined} />
    </>
  );
}
