// The joined history: its years, what was left out, and the studies that can use it.
import type { JSX } from "preact";
import type { CalendarYears, DroppedYears, YearlySeries } from "../../api/data.js";
import { LineChart } from "../../charts/line-chart.js";
import { useFormat } from "../../ui/context.js";
import { Card, Notice } from "../../ui/controls.js";
import { encodeLink } from "../../ui/link.js";
import type { Values } from "../../ui/message.js";
import { NumberField } from "../../ui/number-field.js";
import { RunStatus } from "../../ui/run-status.js";
import type { Calculation } from "../../ui/use-calculation.js";
import { InputError } from "../../worker/errors.js";
import type { Settings } from "../study-frame.js";
import { isRisky, type Join, type UsedSeries } from "./files.js";
import { useWords, type Words } from "./texts.js";

/** A study that was last left on the shipped history must still open on the user's. */
const LINKS = {
  replay: encodeLink("target-benefit", { history: "own" }),
  regimes: encodeLink("guarantee", { fit: { series: "loaded" } }),
  plan: "#plan",
};

export function YearsCard<Saved>(props: {
  used: UsedSeries[];
  join: Calculation<Join, CalendarYears>;
  settings: Settings<Saved>;
}): JSX.Element {
  const t = useWords();
  const { used, join, settings } = props;
  const { result, error } = join;
  const explain = ({ code, min = 1, max = 9999 }: InputError): string =>
    t("years.range", code === "range" ? { min, max } : { min: 1, max: 9999 });
  return (
    <Card title={t("years.title")} lead={t("years.lead")}>
      <div class="fields year-range">
        {(["from", "to"] as const).map((end) => (
          <NumberField
            key={end}
            {...settings.bind(end)}
            {...{ error, explain }}
            label={t(`years.${end}`)}
            kind="whole"
            placeholder={t("years.all")}
            optional
          />
        ))}
      </div>
      {used.length === 0 && <Notice>{t("years.unmapped")}</Notice>}
      <RunStatus calculation={join} message={explainJoin(error, used, t)} />
      {result && (
        <>
          <Years joined={result} />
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
    return t("years.check", { label: t(`years.${field}`) });
  }
  if (code === "count") return t("series.tooMany", { max });
  const name = used[Number(field.match(/\d+/)?.[0])]?.input.name ?? "";
  return t(code === "needsCash" ? "series.needsCash" : "series.unusable", { name });
}

function labelOf({ role, name }: YearlySeries, t: Words): string {
  return role === "other" ? name : t(`role.${role}`);
}

function Years({ joined: { years, series } }: { joined: CalendarYears }): JSX.Element {
  const [t, format] = [useWords(), useFormat()];
  if (years.length === 0) return <Notice tone="warning">{t("years.none")}</Notice>;
  return (
    <LineChart
      title={t("years.chart", { from: years[0] ?? "", to: years.at(-1) ?? "" })}
      x={years}
      xAxis={{ label: t("years.year"), format: String, whole: true }}
      yAxis={{
        label: t("years.change"),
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
    t(`dropped.${reason}`, { years: from === to ? from : t("years.span", { from, to }) });
  const losing = series.filter(({ dropped }) => dropped.length > 0);
  return (
    <div class="stack dropped">
      <h3>{t("dropped.title")}</h3>
      {losing.length === 0 && <p>{t("dropped.none")}</p>}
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
    .map((role) => t(`use.role.${role}`));
  const needs =
    lacking.length > 0
      ? t("use.replay.needs", { roles: lacking.join(t("use.and")) })
      : t("use.replay.noYears");
  const dates = returns?.dates ?? [];
  const span = { count: format.number(dates.length), from: dates[0] ?? "", to: dates.at(-1) ?? "" };
  const link = (use: keyof typeof LINKS, values?: Values): JSX.Element => (
    <>
      <a href={LINKS[use]}>{t(`use.${use}`)}</a>. {t(`use.${use}.ready`, values)}
    </>
  );
  const canReplay = market.equityReturn && market.bondReturn && market.inflation;
  return (
    <div class="stack uses">
      <h3>{t("use.title")}</h3>
      <p>{history ? link("replay", { count: history.years.length }) : needs}</p>
      <p>{returns ? link("regimes", span) : t("use.regimes.needs")}</p>
      <p>{canReplay ? link("plan") : t("use.plan.needs")}</p>
    </div>
  );
}
