// The joined history: its years, what was left out, and the studies that can use it.
import type { JSX } from "preact";
import type { CalendarYears, DroppedYears, YearlySeries } from "../../api/data.js";
import { LineChart } from "../../charts/line-chart.js";
import { useFormat } from "../../ui/context.js";
import { Card, Notice } from "../../ui/controls.js";
import { encodeLink } from "../../ui/link.js";
import { NumberField } from "../../ui/number-field.js";
import { RunStatus } from "../../ui/run-status.js";
import type { Calculation } from "../../ui/use-calculation.js";
import { InputError } from "../../worker/errors.js";
import type { Settings } from "../study-frame.js";
import { isRisky, type Join, type UsedSeries } from "./files.js";
import { useWords, type Words } from "./texts.js";

/** A study that was last left on the shipped history must still open on the user's. */
const OWN_HISTORY = encodeLink("target-benefit", { history: "own" });
const OWN_RETURNS = encodeLink("guarantee", { fit: { series: "loaded" } });

export function YearsCard<Values>(props: {
  used: UsedSeries[];
  join: Calculation<Join, CalendarYears>;
  settings: Settings<Values>;
}): JSX.Element {
  const t = useWords();
  const { used, join, settings } = props;
  const { result, error } = join;
  const explain = ({ code, min = 1, max = 9999 }: InputError): string =>
    t("data.years.range", code === "range" ? { min, max } : { min: 1, max: 9999 });
  return (
    <Card title={t("data.years.title")} lead={t("data.years.lead")}>
      <div class="fields year-range">
        {(["from", "to"] as const).map((end) => (
          <NumberField
            key={end}
            {...settings.bind(end)}
            {...{ error, explain }}
            label={t(`data.years.${end}`)}
            kind="whole"
            placeholder={t("data.years.all")}
            optional
          />
        ))}
      </div>
      {used.length === 0 && <Notice>{t("data.years.unmapped")}</Notice>}
      <RunStatus calculation={join} message={explainJoin(error, used, t)} />
      {result && (
        <>
          {result.years.length > 0 ? (
            <Years joined={result} />
          ) : (
            <Notice tone="warning">{t("data.years.none")}</Notice>
          )}
          <div class="columns">
            <Dropped series={result.series} />
            <Studies joined={result} />
          </div>
        </>
      )}
    </Card>
  );
}

/** The join's errors name its inputs by their paths, which the user has never seen. */
function explainJoin(error: Error | undefined, used: UsedSeries[], t: Words): string | undefined {
  if (!(error instanceof InputError)) return undefined;
  const { field, code, max = "" } = error;
  if (field === "from" || field === "to") {
    return t("data.years.check", { label: t(`data.years.${field}`) });
  }
  if (code === "count") return t("data.series.tooMany", { max });
  const name = used[Number(field.match(/\d+/)?.[0])]?.input.name ?? "";
  return t(code === "needsCash" ? "data.series.needsCash" : "data.series.unusable", { name });
}

function labelOf({ role, name }: YearlySeries, t: Words): string {
  return role === "other" ? name : t(`data.role.${role}`);
}

function Years({ joined: { years, series } }: { joined: CalendarYears }): JSX.Element {
  const [t, format] = [useWords(), useFormat()];
  return (
    <LineChart
      title={t("data.years.chart", { from: years[0] ?? "", to: years.at(-1) ?? "" })}
      x={years}
      xAxis={{ label: t("data.years.year"), format: String, whole: true }}
      yAxis={{
        label: t("data.years.change"),
        format: (value) => format.percent(value, 2),
        tickFormat: (value) => format.percent(value),
        include: [0],
      }}
      series={series.map((one) => ({ label: labelOf(one, t), values: one.values }))}
    />
  );
}

function Dropped({ series }: { series: YearlySeries[] }): JSX.Element {
  const t = useWords();
  const describe = ({ from, to, reason }: DroppedYears): string =>
    t(`data.dropped.${reason}`, { years: from === to ? from : t("data.years.span", { from, to }) });
  const losing = series.filter(({ dropped }) => dropped.length > 0);
  return (
    <div class="stack dropped">
      <h3>{t("data.dropped.title")}</h3>
      {losing.length === 0 && <p>{t("data.dropped.none")}</p>}
      {losing.map((one, index) => (
        <p key={index}>
          <strong>{labelOf(one, t)}:</strong> {one.dropped.map(describe).join(", ")}
        </p>
      ))}
    </div>
  );
}

function Studies({ joined }: { joined: CalendarYears }): JSX.Element {
  const [t, format] = [useWords(), useFormat()];
  const { history, market, returns, series } = joined;
  const roles = series.map(({ role }) => (isRisky(role) ? "equities" : role));
  const lacking = (["equities", "cash", "wages"] as const)
    .filter((role) => !roles.includes(role))
    .map((role) => t(`data.use.role.${role}`));
  return (
    <div class="stack uses">
      <h3>{t("data.use.title")}</h3>
      {history ? (
        <p>
          <a href={OWN_HISTORY}>{t("data.use.replay")}</a>.{" "}
          {t("data.use.replay.ready", { count: history.years.length })}
        </p>
      ) : (
        <p>
          {lacking.length > 0
            ? t("data.use.replay.needs", { roles: lacking.join(t("data.use.and")) })
            : t("data.use.replay.noYears")}
        </p>
      )}
      {returns ? (
        <p>
          <a href={OWN_RETURNS}>{t("data.use.regimes")}</a>.{" "}
          {t("data.use.regimes.ready", {
            count: format.number(returns.dates.length),
            from: returns.dates[0] ?? "",
            to: returns.dates.at(-1) ?? "",
          })}
        </p>
      ) : (
        <p>{t("data.use.regimes.needs")}</p>
      )}
      {market.equityReturn && market.bondReturn && market.inflation ? (
        <p>
          <a href="#plan">{t("data.use.plan")}</a>. {t("data.use.plan.ready")}
        </p>
      ) : (
        <p>{t("data.use.plan.needs")}</p>
      )}
    </div>
  );
}
