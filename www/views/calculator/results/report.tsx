// The parts of the report that are only on paper. The rest of it is the cards themselves.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { useTexts } from "../../../ui/context.js";
import { Card } from "../../../ui/controls.js";
import type { PlanEditor } from "../state/plan-editor.js";
import { useWording } from "../wording.js";
import { assumptionsOf } from "./assumptions.js";
import type { Adviser } from "./card-props.js";
import Explanation from "./explanation.js";
import { type Part, useIsShown } from "./host.js";
import { LeftOut } from "./left-out.js";
import type { Outcome } from "./outcome.js";
import { usePreferences } from "./preferences.js";

export function ReportHeading(props: {
  editor: PlanEditor;
  adviser?: Adviser;
  outcome?: Outcome;
}): JSX.Element {
  const t = useTexts();
  const [{ client, adviser = props.adviser?.name, logo = props.adviser?.logo }] = usePreferences(
    props.editor,
  );
  const { modelVersion: version, rulesYear: year } = props.outcome?.projection ?? {};
  // Writing a date out is slow enough to hold up a slider, so it is done once a day.
  const date = new Date();
  const today = useMemo(() => t("report.date", { date }), [t, date.toDateString()]);
  return (
    <div class="report-heading">
      <div>
        <h2>{t("report.title")}</h2>
        {client?.trim() && <p class="client">{t("report.for", { client })}</p>}
        {adviser?.trim() && <p>{t("report.by", { adviser })}</p>}
        <p>
          {today}
          {version && ` · ${t("report.model", { version })}`}
          {year && ` · ${t("report.rules", { year })}`}
        </p>
      </div>
      {logo && <img src={logo} alt="" referrerpolicy="no-referrer" />}
    </div>
  );
}

/** What is folded on screen, and always printed. */
export function PrintedPages({ outcome }: { outcome: Outcome }): JSX.Element {
  const t = useTexts();
  const isShown = useIsShown();
  const page = (id: Part, title: string, content: JSX.Element): JSX.Element | false =>
    isShown(id) && (
      <Card title={title} class="printed">
        {content}
      </Card>
    );
  return (
    <>
      {outcome.headline &&
        page("explanation", t("result.explain"), <Explanation outcome={outcome} />)}
      {page("left-out", t("leftOut.title"), <LeftOut outcome={outcome} />)}
      {page("assumptions", t("summary.title"), <Assumptions outcome={outcome} />)}
    </>
  );
}

export function Assumptions({ outcome }: { outcome: Outcome }): JSX.Element {
  const lines = assumptionsOf(outcome, useWording());
  return (
    <div class="assumptions">
      {[...new Set(lines.map(({ section }) => section))].map((title) => (
        <section key={title}>
          <h3>{title}</h3>
          <dl class="pairs">
            {lines
              .filter(({ section }) => section === title)
              .map(({ path, label, value }) => (
                <div key={path}>
                  <dt>{label}</dt>
                  <dd>{value}</dd>
                </div>
              ))}
          </dl>
        </section>
      ))}
    </div>
  );
}
