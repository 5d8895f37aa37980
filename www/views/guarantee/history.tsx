// The regimes fitted to real returns: the shipped series, or the user's own.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { fitRegimes, InputError, type RegimeFit, type RegimeFitInput } from "../../api/index.js";
import { DataTable } from "../../charts/data-table.js";
import { Card, Notice } from "../../ui/controls.js";
import { RunStatus } from "../../ui/run-status.js";
import { useStore } from "../../ui/store.js";
import { type Calculation, useCalculation } from "../../ui/use-calculation.js";
import { loadedReturns } from "../loaded-data.js";
import { tableOf } from "../study-charts.js";
import { Choice, useForm } from "../study-fields.js";
import { Warnings } from "../warnings.js";
import { useDrawing } from "./drawing.js";
import { HistoryCharts } from "./history-charts.js";
import { REGIME_COUNTS, type Values, withFit } from "./settings.js";
import { useWords, type Words } from "./texts.js";

type Fitting = Calculation<RegimeFitInput, RegimeFit>;

export function useFit({ series, regimes, volatility }: Values["fit"]): Fitting {
  const loaded = useStore(loadedReturns);
  const history = series === "loaded" ? loaded?.data : undefined;
  return useCalculation<RegimeFitInput, RegimeFit>(fitRegimes, { history, regimes, volatility });
}

export function HistoryCard({ fit }: { fit: Fitting }): JSX.Element {
  const t = useWords();
  const loaded = useStore(loadedReturns);
  const { series } = useForm<Values>().values.fit;
  const own = series === "loaded" ? loaded : undefined;
  // A slow fit must not leave another series' figures under the new choice.
  const result = fit.progress === undefined ? fit.result : undefined;
  const isWeak = result && result.regimes.length > 1 && result.bic >= result.singleRegimeBic;
  const isUnsure = result && (!result.converged || result.atLimit);
  return (
    <Card title={t("history.title")} lead={t("history.lead")}>
      <div class="columns small">
        <Choice
          path="fit.series"
          among={loaded ? (["us", "loaded"] as const) : (["us"] as const)}
          labelOf={(value) => t(`history.${value}`, { name: loaded?.name ?? "" })}
          asList
        />
        <Choice path="fit.regimes" among={REGIME_COUNTS} asList />
        <Choice path="fit.volatility" among={["shared", "byRegime"]} asList />
      </div>
      <p class="hint">
        {!own && t("history.source")} <a href="#data">{t("history.load")}</a>
      </p>
      {series === "loaded" && !loaded && <Notice>{t("history.notLoaded")}</Notice>}
      <RunStatus calculation={fit} message={explainRefusal(fit, own?.data.dates ?? [], t)} />
      <Warnings of={[isWeak && t("history.noSign"), isUnsure && t("history.unsure")]} />
      {result && result.regimes.length > 1 && <HistoryCharts fit={result} />}
      {result && <FittedRegimes fit={result} />}
      {result && <UseFit fit={result} />}
    </Card>
  );
}

function explainRefusal({ error }: Fitting, dates: string[], t: Words): string | undefined {
  if (!(error instanceof InputError) || !error.field.startsWith("history")) return undefined;
  const date = dates[Number(error.field.match(/\[(\d+)\]$/)?.[1])] ?? "";
  return t(date ? "history.refusedAt" : "history.refused", { date, reason: error.reason });
}

function FittedRegimes({ fit }: { fit: RegimeFit }): JSX.Element {
  const { t, format, share } = useDrawing();
  const nameOf = ({ isBear }: { isBear: boolean }, k: number) =>
    isBear ? t("history.bearRegime", { number: k + 1 }) : k + 1;
  const [first = "", last = ""] = [fit.periods[0]?.date, fit.periods.at(-1)?.date];
  return (
    <>
      <DataTable
        caption={t("history.table", { first, last })}
        {...tableOf(fit.regimes, [
          [t("history.regime"), nameOf],
          [t(`history.${fit.frequency}`), "periodReturn", share],
          [t("history.drift"), "expectedReturn", share],
          [t("history.driftError"), "standardError", share],
          [t("field.fit.volatility"), "volatility", share],
          [t("history.stay"), "meanYears", (years) => format.number(years, 2)],
          [t("history.longRun"), "longRunShare", share],
        ])}
      />
      <p class="hint">
        {t("history.scores", {
          likelihood: format.number(fit.logLikelihood, 1),
          bic: format.number(fit.bic, 1),
          single: format.number(fit.singleRegimeBic, 1),
        })}
      </p>
    </>
  );
}

function UseFit({ fit }: { fit: RegimeFit }): JSX.Element {
  const [t, settings] = [useWords(), useForm<Values>()];
  const [used, setUsed] = useState<{ fit: RegimeFit; regimes: Values["regimes"] }>();
  if (new Set(fit.regimes.map(({ volatility }) => volatility)).size > 1) {
    return <p class="hint">{t("history.cannotUse")}</p>;
  }
  const use = (): void => {
    const values = withFit(settings.values, fit);
    settings.replace(values);
    setUsed({ fit, regimes: values.regimes });
  };
  const isInUse = used?.fit === fit && used.regimes === settings.values.regimes;
  return (
    <div class="actions">
      <button type="button" onClick={use}>
        {t("history.use")}
      </button>
      <p class="hint" role="status">
        {isInUse && t("history.used")}
      </p>
    </div>
  );
}
