// The cards below the answer, as one download.
import type { JSX } from "preact";
import { useTexts } from "../../../ui/context.js";
import { lazy } from "../../../ui/lazy.js";
import { type Choice, isRetiringNow } from "../state/plan.js";
import type { AllStrategies, CardProps } from "./card-props.js";
import { Changes } from "./changes.js";
import { useIsShown } from "./host.js";
import { LazyFold } from "./lazy-fold.js";
import { Picture } from "./picture.js";
import { Pinned } from "./pinned.js";
import { Assumptions, PrintedPages, ReportHeading } from "./report.js";
import { Strategies } from "./strategies.js";

const Drawdown = lazy(() => import("./drawdown/drawdown-card.js"));
const Survivor = lazy(() => import("./drawdown/survivor-card.js"));

function Below(
  props: CardProps & AllStrategies & { pinned?: Choice; goalChance: number },
): JSX.Element {
  const { outcome, editor, pinned } = props;
  const { input, chosen, retirement } = outcome;
  const t = useTexts();
  const isShown = useIsShown();
  return (
    <>
      {isShown("picture") && <Picture {...props} />}
      {retirement && isShown("changes") && <Changes {...props} retirement={retirement} />}
      <slot name="changes" />
      {pinned && isShown("pin") && <Pinned {...props} pinned={pinned} />}
      {(!isRetiringNow(input) || !chosen) && isShown("strategies") && <Strategies {...props} />}
      <LazyFold id="drawdown" isCard title={t("lasting.title")} open={!!input.payout?.drawdown}>
        <Drawdown {...{ outcome, editor }} />
      </LazyFold>
      {input.partner && (
        <LazyFold id="survivor" isCard title={t("survivor.title")}>
          <Survivor outcome={outcome} />
        </LazyFold>
      )}
      <LazyFold id="assumptions" isCard title={t("summary.title")}>
        <Assumptions outcome={outcome} />
      </LazyFold>
      <PrintedPages outcome={outcome} />
    </>
  );
}

export default { ReportHeading, Below };
