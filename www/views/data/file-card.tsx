// One loaded file: what was read, and a chart and the choices for each series.
import type { JSX } from "preact";
import type { ScaleWarning, Table } from "../../api/data.js";
import { DataTable } from "../../charts/data-table.js";
import { useFormat } from "../../ui/context.js";
import { Card, Fold } from "../../ui/controls.js";
import { Warnings } from "../warnings.js";
import { changeMapping, type LoadedFile, removeFile, type Upload } from "./files.js";
import { Select } from "./parts.js";
import { SeriesMapping, titleOf } from "./series-mapping.js";
import { useWords } from "./texts.js";

const PREVIEW = { rowsAtEachEnd: 5, columns: 20 };

export function FileCard(props: {
  file: LoadedFile;
  warningFor(column: number): ScaleWarning | undefined;
  reread(upload: Upload): void;
}): JSX.Element {
  const [t, format] = [useWords(), useFormat()];
  const { name, bytes, options, report, sheets, mappings } = props.file;
  const { table, sheet, frequencies, notes } = report;
  const reread = (options: Upload["options"]): void =>
    props.reread({ name, bytes, options, isReread: true });
  const summary = t("file.summary", {
    frequency: t(`frequency.${table.frequency}`),
    from: table.dates[0] ?? "",
    to: table.dates.at(-1) ?? "",
    count: format.number(table.columns.length),
  });
  const lead = [summary, sheet && t("file.sheet", { sheet }), t("file.check")];
  const titles = table.columns.map(titleOf);
  const hidden = [...mappings.keys()].filter((column) => !mappings[column]?.isShown);
  return (
    <Card title={name} lead={lead.filter(Boolean).join(" ")} class="data-file">
      <Warnings of={notes} tone="info" />
      <div class="columns small">
        {frequencies.length > 1 && (
          <Select
            label={t("file.frequency")}
            value={table.frequency}
            among={frequencies}
            labelOf={(value) => t(`frequency.${value}`)}
            onChange={(frequency) => reread({ ...options, frequency })}
          />
        )}
        {sheets.length > 1 && (
          <Select
            label={t("file.otherSheet")}
            value={sheet}
            among={sheets}
            labelOf={String}
            onChange={(sheet) => reread({ sheet })}
          />
        )}
      </div>
      {mappings.map(
        (mapping, column) =>
          mapping.isShown && (
            <SeriesMapping
              key={column}
              {...{ table, column, mapping }}
              warning={props.warningFor(column)}
              onChange={(changes) => changeMapping(name, column, changes)}
            />
          ),
      )}
      <div class="columns small">
        {hidden.length > 0 && (
          <Select
            label={t("file.add")}
            among={hidden}
            labelOf={(column) => titles[column] ?? ""}
            prompt={t("prompt", { count: hidden.length })}
            onChange={(column) => changeMapping(name, column, { isShown: true })}
          />
        )}
      </div>
      <Fold title={t("file.preview")}>
        <Preview name={name} table={table} />
      </Fold>
      <div class="actions">
        <button type="button" class="small" onClick={() => removeFile(name)}>
          {t("file.remove")}
          <span class="unseen"> {name}</span>
        </button>
      </div>
    </Card>
  );
}

function Preview({ name, table }: { name: string; table: Table }): JSX.Element {
  const [t, format] = [useWords(), useFormat()];
  const columns = table.columns.slice(0, PREVIEW.columns);
  const count = Math.min(table.dates.length, 2 * PREVIEW.rowsAtEachEnd);
  const shown = Array.from({ length: count }, (_, row) =>
    row < PREVIEW.rowsAtEachEnd ? row : table.dates.length - count + row,
  );
  return (
    <DataTable
      caption={t("file.previewCaption", { name })}
      columns={[
        { label: t("file.date") },
        ...columns.map((column) => ({
          label: column.name,
          format: (value: number) => format.exact(value, true) + (column.unit ? "%" : ""),
        })),
      ]}
      rows={shown.map((row) => [table.dates[row], ...columns.map(({ values }) => values[row])])}
    />
  );
}
