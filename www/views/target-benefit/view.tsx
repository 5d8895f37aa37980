import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { studyTargetBenefit, type YearlyHistory } from "../../api/target-benefit.js";
import { Notice } from "../../ui/controls.js";
import { useStore } from "../../ui/store.js";
import { useCalculation } from "../../ui/use-calculation.js";
import { InputError } from "../../worker/errors.js";
import { loadedHistory } from "../loaded-data.js";
import { Status, Study, Topics } from "../study.js";
import { useSettings } from "../study-frame.js";
import { Accounts } from "./accounts.js";
import { useDrawing } from "./charts.js";
import { Controls } from "./controls.js";
import { Future } from "./future.js";
import { Market } from "./market.js";
import { Benefits, Funding, Investments } from "./plan.js";
import { DEFAULTS, toInput } from "./settings.js";
import { headlines, Summary } from "./summary.js";
import type { Words } from "./texts.js";

export default function TargetBenefitView(): JSX.Element {
  const drawing = useDrawing();
  const { t } = drawing;
  const loaded = useStore(loadedHistory);
  const own = loaded?.data as YearlyHistory | undefined;
  const settings = useSettings(own ? { ...DEFAULTS, history: "own" as const } : DEFAULTS);
  const input = toInput(settings.values, own);
  const calculation = useCalculation(studyTargetBenefit, input, { keepsResult: true });
  const { result: study, resultFor, error } = calculation;
  const { charts } = settings.values;

  // Kept between keystrokes, because there are some twenty charts to draw.
  const results = useMemo(() => {
    if (!study || !resultFor) return undefined;
    const { history, forward } = resultFor;
    const source =
      typeof history === "string"
        ? t(`history.${history}`)
        : t("history.own", { name: loaded?.name ?? "" });
    const cards = {
      benefits: <Benefits {...{ study, charts }} />,
      investments: <Investments {...{ study, charts }} />,
      funding: <Funding {...{ study, charts }} />,
      accounts: <Accounts study={study} />,
      future: <Future study={study} input={{ ...DEFAULTS.forward, ...forward }} />,
      market: <Market study={study} />,
    };
    return (
      <Topics cards={cards}>
        <Summary study={study} source={source} />
      </Topics>
    );
  }, [study, resultFor, charts, loaded?.name]);

  const [rates, leverage] = study ? headlines(study, drawing) : [];
  const glance = [
    { label: t("summary.rates"), value: rates?.value },
    { label: t("summary.leverage"), value: leverage?.value },
  ];
  return (
    <Study {...{ t, settings, error, glance, Controls }}>
      {!input && (
        <Notice tone="warning">
          <p>{t("ownMissing")}</p>
          <a href="#data">{t("ownMissing.load")}</a>
        </Notice>
      )}
      <Status of={calculation} message={explainHistory(error, own, t)} />
      <div class="stack" aria-busy={calculation.busy}>
        {results}
      </div>
    </Study>
  );
}

/** A history has no field, at which its fault could be shown. */
function explainHistory(error: Error | undefined, own: YearlyHistory | undefined, t: Words) {
  if (!(error instanceof InputError)) return undefined;
  const { field, code, reason, min = 0 } = error;
  if (code === "tooFewYears") {
    return t("tooFewYears", { given: own?.years.length ?? 0, needed: min });
  }
  const series = own?.assets[Number(field.match(/^history\.assets\[(\d+)\]/)?.[1])]?.name;
  if (series !== undefined) return t("badSeries", { series, reason });
  if (field.startsWith("sweeps.mapYears")) return t("fix", { field: t("field.mapYear") });
  return field === "history" ? t("badHistory", { reason }) : undefined;
}
