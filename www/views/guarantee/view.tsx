// Luo and Peng's study: a minimum guarantee under hidden market regimes.
import type { ComponentType, JSX } from "preact";
import { studyGuarantee } from "../../api/index.js";
import { adoptStyles } from "../../ui/styles.js";
import { useCalculation } from "../../ui/use-calculation.js";
import { loadedReturns } from "../loaded-data.js";
import { Status, Study, Topics } from "../study.js";
import { useSettings } from "../study-frame.js";
import { Controls } from "./controls.js";
import { useDrawing } from "./drawing.js";
import { FilterCard } from "./filter.js";
import css from "./guarantee.css";
import { HistoryCard, useFit } from "./history.js";
import { MissesCard } from "./misses.js";
import { OverTimeCard } from "./over-time.js";
import { RegimeVariantsCard } from "./regime-variants.js";
import { type Run, simulate } from "./runs.js";
import { SensitivityCard, SWEPT } from "./sensitivity.js";
import { DEFAULTS, modelOf } from "./settings.js";
import { TodayCard } from "./today.js";

adoptStyles(document, css);

export default function GuaranteeView(): JSX.Element {
  const { t, amount, share } = useDrawing();
  const series = loadedReturns.get() ? "loaded" : "us";
  const settings = useSettings<typeof DEFAULTS>({ ...DEFAULTS, fit: { ...DEFAULTS.fit, series } });
  const model = modelOf(settings.values);
  // Calls run in this order. The closed forms come first, so that they follow the fields at once.
  const closed = {
    ...model,
    simulation: undefined,
    sweeps: SWEPT.map((parameter) => ({ parameter })),
  };
  const today = useCalculation(studyGuarantee, closed, { keepsResult: true });
  const simulated = useCalculation(simulate, model, { keepsResult: true });
  const fit = useFit(settings.values.fit);
  const main = today.error ? today : simulated;
  const [study, run] = [today.result, simulated.result];
  const glance = [
    { label: t("surplus"), value: study && amount(study.surplus) },
    { label: t("stock"), value: study && share(study.weights.stock) },
  ];
  const ofRun = (Card: ComponentType<{ run: Run }>) =>
    run && (
      <div class={simulated.progress === undefined ? undefined : "outdated"}>
        <Card run={run} />
      </div>
    );
  const cards = {
    misses: ofRun(MissesCard),
    time: ofRun(OverTimeCard),
    sweep: study && <SensitivityCard study={study} />,
    variants: ofRun(RegimeVariantsCard),
    filter: ofRun(FilterCard),
    history: <HistoryCard fit={fit} />,
  };
  return (
    <Study error={main.error} {...{ t, settings, glance, Controls }}>
      <Status of={main} />
      <Topics cards={cards}>{study && <TodayCard study={study} />}</Topics>
    </Study>
  );
}
