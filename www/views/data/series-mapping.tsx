// One series: its chart, and what the user says that it is.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Column, ScaleWarning, SeriesRole, Table } from "../../api/data.js";
import { LineChart } from "../../charts/line-chart.js";
import { useFormat } from "../../ui/context.js";
import { CheckField, Notice, SelectField } from "../../ui/controls.js";
import { canBeAboveCash, type Mapping, openQuestion } from "./files.js";
import { useWords } from "./texts.js";

export const ROLES: SeriesRole[] = ["equities", "bonds", "cash", "inflation", "wages", "other"];
const MOST_POINTS = 2500;

export function titleOf({ name, code }: Column): string {
  return code ? `${name} (${code})` : name;
}

export function SeriesMapping(props: {
  table: Table;
  column: number;
  mapping: Mapping;
  warning?: ScaleWarning;
  onChange(changes: Partial<Mapping>): void;
}): JSX.Element | null {
  const t = useWords();
  const { table, mapping, warning, onChange } = props;
  const column = table.columns[props.column];
  const chart = useMemo(
    () => column && <SeriesChart dates={table.dates} column={column} />,
    [table, column],
  );
  if (!column) return null;
  const { role, kind, unit, unused } = mapping;
  const rate = role === "cash" || role === "bonds" ? (`rate.${role}` as const) : "rate";
  const rule = kind && t(`data.rule.${kind === "rate" ? rate : kind}`);
  const needsDividends = kind === "level" && role === "equities";
  const question = openQuestion(mapping);
  const unanswered = [{ value: "", label: t("data.series.choose") }] as const;
  return (
    <fieldset class="series">
      <legend class="unseen">{titleOf(column)}</legend>
      <div>
        {chart}
        <div class="fields">
          <SelectField<SeriesRole | "none">
            name="role"
            label={t("data.series.role")}
            value={role ?? "none"}
            options={(["none", ...ROLES] as const).map((value) => ({
              value,
              label: t(`data.role.${value}`),
            }))}
            onChange={(chosen) =>
              onChange({ role: chosen === "none" ? undefined : chosen, unused: undefined })
            }
          />
          {role && (
            <SelectField
              name="kind"
              label={t("data.series.kind")}
              value={kind ?? ""}
              options={[
                ...(kind ? [] : unanswered),
                { value: "level", label: t("data.kind.level") },
                { value: "return", label: t("data.kind.return") },
                { value: "rate", label: t(`data.kind.${rate}`) },
              ]}
              hint={needsDividends ? t("data.series.dividends") : rule}
              onChange={(chosen) => onChange({ kind: chosen || undefined })}
            />
          )}
          {role && kind !== "level" && (
            <SelectField
              name="unit"
              label={t("data.series.unit")}
              value={unit ?? ""}
              options={[
                ...(unit ? [] : unanswered),
                { value: "percent", label: t("data.unit.percent") },
                { value: "fraction", label: t("data.unit.fraction") },
              ]}
              onChange={(chosen) => onChange({ unit: chosen || undefined })}
            />
          )}
          {canBeAboveCash(mapping) && (
            <CheckField
              name="aboveCash"
              label={t("data.series.aboveCash")}
              checked={mapping.aboveCash === true}
              onChange={(aboveCash) => onChange({ aboveCash })}
            />
          )}
        </div>
      </div>
      {unused && (
        <Notice tone="warning">
          {unused === "unnamed"
            ? t("data.series.ask.role", { name: column.name })
            : t("data.series.taken", { name: column.name, role: t(`data.role.${unused}`) })}
        </Notice>
      )}
      {question && (
        <Notice tone="warning">{t(`data.series.ask.${question}`, { name: column.name })}</Notice>
      )}
      {warning && <ScaleNotice name={column.name} warning={warning} />}
    </fieldset>
  );
}

function ScaleNotice({ name, warning }: { name: string; warning: ScaleWarning }): JSX.Element {
  const [t, format] = [useWords(), useFormat()];
  const value = format.percent(warning.value, warning.fault === "tooSmall" ? 3 : 0);
  return (
    <Notice tone="warning">
      {t(`data.warning.${warning.fault}`, { name, date: warning.date, value })}
    </Notice>
  );
}

function SeriesChart({ dates, column }: { dates: string[]; column: Column }): JSX.Element {
  const [t, format] = [useWords(), useFormat()];
  const filled = column.values.flatMap((value, row) => (value === null ? [] : row));
  const step = Math.ceil(filled.length / MOST_POINTS) || 1;
  // A gap is drawn as one, unless gaps are the rule, as for a quarterly series among monthly ones.
  const [first = 0, last = 0] = [filled[0], filled.at(-1)];
  const showsGaps = step === 1 && 2 * filled.length > last - first + 2;
  const rows = showsGaps
    ? Array.from({ length: last - first + 1 }, (_, index) => first + index)
    : filled.filter((_, index) => index % step === 0);
  const labels = new Map(rows.map((row) => [positionOf(dates[row] ?? ""), dates[row]]));
  return (
    <LineChart
      title={titleOf(column)}
      note={step > 1 ? t("data.series.thinned", { step }) : undefined}
      height={11}
      x={[...labels.keys()]}
      xAxis={{
        label: t("data.file.date"),
        format: (x) => labels.get(x) ?? "",
        tickFormat: String,
        whole: true,
      }}
      yAxis={{
        label: t(column.unit ? "data.series.percent" : "data.series.value"),
        format: (value) => format.significant(value, 7),
        tickFormat: format.compact,
      }}
      series={[{ label: column.name, values: rows.map((row) => column.values[row]) }]}
    />
  );
}

/** Where a date lies on an axis of years. */
function positionOf(date: string): number {
  const [year = "", part = "1", day = "1"] = date.split("-");
  const month = part.startsWith("Q") ? 3 * Number(part.slice(1)) - 2 : Number(part);
  return Number(year) + (month - 1) / 12 + (Number(day) - 1) / 372;
}
