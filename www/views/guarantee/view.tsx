// Luo and Peng's study: a minimum guarantee under hidden market regimes.
import type { JSX } from "preact";
import { studyGuarantee } from "../../api/index.js";
import { RunStatus } from "../../ui/run-status.js";
import { adoptStyles } from "../../ui/styles.js";
import { useCalculation } from "../../ui/use-calculation.js";
import { loadedReturns } from "../loaded-data.js";
import { StudyFrame, useSettings } from "../study-frame.js";
import { Controls, explainError } from "./controls.js";
import { FilterCard } from "./filter.js";
import css from "./guarantee.css";
import { HistoryCard, useFit } from "./history.js";
import { MissesCard } from "./misses.js";
import { OverTimeCard } from "./over-time.js";
import { RegimeVariantsCard } from "./regime-variants.js";
import { simulate } from "./runs.js";
import { SensitivityCard, SWEEP_INPUTS } from "./sensitivity.js";
import { DEFAULTS, modelOf } from "./settings.js";
import { useWords } from "./texts.js";
import { TodayCard } from "./today.js";

adoptStyles(document, css);

export default function GuaranteeView(): JSX.Element {
  const t = useWords();
  const series = loadedReturns.get() ? "loaded" : "us";
  const settings = useSettings<typeof DEFAULTS>({ ...DEFAULTS, fit: { ...DEFAULTS.fit, series } });
  const model = modelOf(settings.values);
  // Calls run in this order. The closed forms come first, so that they follow the fields at once.
  const today = useCalculation(studyGuarantee, {
    ...model,
    simulation: undefined,
    sweeps: SWEEP_INPUTS,
  });
  const simulated = useCalculation(simulate, model);
  const fit = useFit(settings.values.fit);
  const main = today.error ? today : simulated;
  const run = today.error ? undefined : simulated.result;
  const simulatedClass = simulated.progress === undefined ? "stack" : "stack outdated";
  return (
    <StudyFrame
      title={t("guarantee.title")}
      lead={t("guarantee.lead")}
      paper={t("guarantee.paper")}
      settings={settings}
      controls={<Controls settings={settings} error={main.error} />}
    >
      <RunStatus calculation={main} message={explainError(main.error, t)} />
      {today.result && <TodayCard study={today.result} />}
      {run && (
        <div class={simulatedClass}>
          <MissesCard {...{ run, settings }} />
          <OverTimeCard {...{ run, settings }} />
        </div>
      )}
      {today.result && <SensitivityCard study={today.result} settings={settings} />}
      {run && (
        <div class={simulatedClass}>
          <RegimeVariantsCard model={run.model} />
          <FilterCard {...{ run, settings }} />
        </div>
      )}
      <HistoryCard {...{ fit, settings }} />
    </StudyFrame>
  );
}
