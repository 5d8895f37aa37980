// The regimes fitted to real returns: the shipped series, or the user's own.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { fitRegimes, InputError, type RegimeFit, type RegimeFitInput } from "../../api/index.js";
import { DataTable } from "../../charts/data-table.js";
import { useFormat } from "../../ui/context.js";
import { Card, Notice, SelectField } from "../../ui/controls.js";
import { RunStatus } from "../../ui/run-status.js";
import { useStore } from "../../ui/store.js";
import { type Calculation, useCalculation } from "../../ui/use-calculation.js";
import { loadedReturns } from "../loaded-data.js";
import { REGIME_COUNTS } from "./controls.js";
import { useDrawing } from "./drawing.js";
import { HistoryCharts } from "./history-charts.js";
import { type Values, type ViewSettings, withFit } from "./settings.js";
import { useWords, type Words } from "./texts.js";

type Fitting = Calculation<RegimeFitInput, RegimeFit>;

export function useFit({ series, regimes, volatility }: Values["fit"]): Fitting {
  const loaded = useStore(loadedReturns);
  const history = series === "loaded" ? loaded?.data : undefined;
  return useCalculation<RegimeFitInput, RegimeFit>(fitRegimes, { history, regimes, volatility });
}

export function HistoryCard(props: { fit: Fitting; settings: ViewSettings }): JSX.Element {
  const t = useWords();
  const loaded = useStore(loadedReturns);
  const { fit, settings } = props;
  const { series, regimes, volatility } = settings.values.fit;
  const own = series === "loaded" ? loaded : undefined;
  // A slow fit must not leave another series' figures under the new choice.
  const result = fit.progress === undefined ? fit.result : undefined;
  return (
    <Card title={t("guarantee.history.title")} lead={t("guarantee.history.lead")}>
      <div class="fit-choices">
        <SelectField
          name="fit.series"
          label={t("guarantee.history.series")}
          value={own ? "loaded" : "us"}
          options={[
            { value: "us", label: t("guarantee.history.us") },
            ...(loaded
              ? [{ value: "loaded", label: t("guarantee.history.loaded", { name: loaded.name }) }]
              : []),
          ]}
          onChange={(choice) => settings.set("fit.series", choice)}
        />
        <SelectField
          name="fit.regimes"
          label={t("guarantee.history.count")}
          value={String(regimes)}
          options={REGIME_COUNTS}
          onChange={(count) => settings.set("fit.regimes", Number(count))}
        />
        <SelectField
          name="fit.volatility"
          label={t("guarantee.history.volatility")}
          value={volatility}
          options={(["shared", "byRegime"] as const).map((value) => ({
            value,
            label: t(`guarantee.history.${value}`),
          }))}
          onChange={(choice) => settings.set("fit.volatility", choice)}
        />
      </div>
      <p class="hint">
        {!own && t("guarantee.history.source")} <a href="#data">{t("guarantee.history.load")}</a>
      </p>
      {series === "loaded" && !loaded && <Notice>{t("guarantee.history.notLoaded")}</Notice>}
      <RunStatus calculation={fit} message={explainRefusal(fit.error, own?.data.dates, t)} />
      {result && (
        <>
          {result.regimes.length > 1 && result.bic >= result.singleRegimeBic && (
            <Notice tone="warning">{t("guarantee.history.noSign")}</Notice>
          )}
          {(!result.converged || result.atLimit) && (
            <Notice tone="warning">{t("guarantee.history.unsure")}</Notice>
          )}
          {result.regimes.length > 1 && <HistoryCharts fit={result} settings={settings} />}
          <FittedRegimes fit={result} />
          <UseFit fit={result} settings={settings} />
        </>
      )}
    </Card>
  );
}

function explainRefusal(
  error: Error | undefined,
  dates: string[] | undefined,
  t: Words,
): string | undefined {
  if (!(error instanceof InputError) || !error.field.startsWith("history")) return undefined;
  const date = dates?.[Number(error.field.match(/\[(\d+)\]$/)?.[1])];
  const { reason } = error;
  return date === undefined
    ? t("guarantee.history.refused", { reason })
    : t("guarantee.history.refusedAt", { date, reason });
}

function FittedRegimes({ fit }: { fit: RegimeFit }): JSX.Element {
  const t = useWords();
  const format = useFormat();
  const { share } = useDrawing();
  const [first = "", last = ""] = [fit.periods[0]?.date, fit.periods.at(-1)?.date];
  return (
    <>
      <DataTable
        caption={t("guarantee.history.table", { first, last })}
        columns={[
          { label: t("guarantee.history.regime") },
          { label: t(`guarantee.history.${fit.frequency}`), format: share },
          { label: t("guarantee.history.drift"), format: share },
          { label: t("guarantee.history.driftError"), format: share },
          { label: t("guarantee.history.volatility"), format: share },
          { label: t("guarantee.history.stay"), format: (years) => format.number(years, 2) },
          { label: t("guarantee.history.longRun"), format: share },
        ]}
        rows={fit.regimes.map((regime, k) => [
          regime.isBear ? t("guarantee.history.bearRegime", { number: k + 1 }) : k + 1,
          regime.periodReturn,
          regime.expectedReturn,
          regime.standardError,
          regime.volatility,
          regime.meanYears,
          regime.longRunShare,
        ])}
      />
      <p class="hint">
        {t("guarantee.history.scores", {
          likelihood: format.number(fit.logLikelihood, 1),
          bic: format.number(fit.bic, 1),
          single: format.number(fit.singleRegimeBic, 1),
        })}
      </p>
    </>
  );
}

function UseFit({ fit, settings }: { fit: RegimeFit; settings: ViewSettings }): JSX.Element {
  const t = useWords();
  const [used, setUsed] = useState<{ fit: RegimeFit; regimes: Values["regimes"] }>();
  if (new Set(fit.regimes.map(({ volatility }) => volatility)).size > 1) {
    return <p class="hint">{t("guarantee.history.cannotUse")}</p>;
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
        {t("guarantee.history.use")}
      </button>
      <p class="hint" role="status">
        {isInUse && t("guarantee.history.used")}
      </p>
    </div>
  );
}
