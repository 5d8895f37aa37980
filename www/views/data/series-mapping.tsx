// One series: its chart, and what the user says that it is.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Column, ScaleWarning, Table } from "../../api/data.js";
import { LineChart } from "../../charts/line-chart.js";
import { useFormat } from "../../ui/context.js";
import { CheckField } from "../../ui/controls.js";
import { Warnings } from "../warnings.js";
import { canBeAboveCash, type Mapping, openQuestion } from "./files.js";
import { Select } from "./parts.js";
import { useWords } from "./texts.js";

const ROLES = ["none", "equities", "bonds", "cash", "inflation", "wages", "other"] as const;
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
  const [t, format] = [useWords(), useFormat()];
  const { table, mapping, warning, onChange } = props;
  const column = table.columns[props.column];
  const chart = useMemo(
    () => column && <SeriesChart dates={table.dates} column={column} />,
    [table, column],
  );
  if (!column) return null;
  const { role, kind, unit, unused } = mapping;
  const rate = role === "cash" || role === "bonds" ? (`rate.${role}` as const) : "rate";
  const rule = kind && t(`rule.${kind === "rate" ? rate : kind}`);
  const needsDividends = kind === "level" && role === "equities";
  const question = openQuestion(mapping);
  const [{ name }, prompt] = [column, t("series.choose")];
  const misread = warning && format.percent(warning.value, warning.fault === "tooSmall" ? 3 : 0);
  const warnings = [
    unused === "unnamed" && t("series.ask.role", { name }),
    unused && unused !== "unnamed" && t("series.taken", { name, role: t(`role.${unused}`) }),
    question && t(`series.ask.${question}`, { name }),
    misread && t(`warning.${warning.fault}`, { name, date: warning.date, value: misread }),
  ];
  return (
    <fieldset class="series">
      <legend class="unseen">{titleOf(column)}</legend>
      <div>
        {chart}
        <div class="fields">
          <Select
            name="role"
            label={t("series.role")}
            value={role ?? "none"}
            among={ROLES}
            labelOf={(value) => t(`role.${value}`)}
            onChange={(it) => onChange({ role: it === "none" ? undefined : it, unused: undefined })}
          />
          {role && (
            <Select
              name="kind"
              label={t("series.kind")}
              value={kind}
              among={["level", "return", "rate"] as const}
              labelOf={(value) => t(`kind.${value === "rate" ? rate : value}`)}
              prompt={prompt}
              hint={needsDividends ? t("series.dividends") : rule}
              onChange={(kind) => onChange({ kind })}
            />
          )}
          {role && kind !== "level" && (
            <Select
              name="unit"
              label={t("series.unit")}
              value={unit}
              among={["percent", "fraction"] as const}
              labelOf={(value) => t(`unit.${value}`)}
              prompt={prompt}
              onChange={(unit) => onChange({ unit })}
            />
          )}
          {canBeAboveCash(mapping) && (
            <CheckField
              name="aboveCash"
              label={t("series.aboveCash")}
              checked={mapping.aboveCash === true}
              onChange={(aboveCash) => onChange({ aboveCash })}
            />
          )}
        </div>
      </div>
      <Warnings of={warnings} />
    </fieldset>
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
      note={step > 1 ? t("series.thinned", { step }) : undefined}
      height={11}
      x={[...labels.keys()]}
      xAxis={{
        label: t("file.date"),
        format: (x) => labels.get(x) ?? "",
        tickFormat: String,
        whole: true,
      }}
      yAxis={{
        label: t(column.unit ? "series.percent" : "series.value"),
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
