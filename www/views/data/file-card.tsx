// One loaded file: what was read, and a chart and the choices for each series.
import type { JSX } from "preact";
import type { Frequency, ScaleWarning, Table } from "../../api/data.js";
import { DataTable } from "../../charts/data-table.js";
import { useFormat } from "../../ui/context.js";
import { Card, Fold, Notice, SelectField } from "../../ui/controls.js";
import { changeMapping, type LoadedFile, removeFile, type Upload } from "./files.js";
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
  const summary = t("data.file.summary", {
    frequency: t(`data.frequency.${table.frequency}`),
    from: table.dates[0] ?? "",
    to: table.dates.at(-1) ?? "",
    count: format.number(table.columns.length),
  });
  const lead = [summary, sheet && t("data.file.sheet", { sheet }), t("data.file.check")];
  const hidden = table.columns.flatMap((column, index) =>
    mappings[index]?.isShown ? [] : { value: String(index), label: titleOf(column) },
  );
  return (
    <Card title={name} lead={lead.filter(Boolean).join(" ")} class="data-file">
      {notes.length > 0 && (
        <Notice>
          {notes.map((note) => (
            <p key={note}>{note}</p>
          ))}
        </Notice>
      )}
      <div class="file-choices">
        {frequencies.length > 1 && (
          <SelectField<Frequency>
            label={t("data.file.frequency")}
            value={table.frequency}
            options={frequencies.map((value) => ({ value, label: t(`data.frequency.${value}`) }))}
            onChange={(frequency) => reread({ ...options, frequency })}
          />
        )}
        {sheet !== undefined && sheets.length > 1 && (
          <SelectField
            label={t("data.file.otherSheet")}
            value={sheet}
            options={sheets.map((value) => ({ value, label: value }))}
            onChange={(other) => reread({ sheet: other })}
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
      <div class="file-choices">
        {hidden.length > 0 && (
          <SelectField
            label={t("data.file.add")}
            value=""
            options={[
              { value: "", label: t("data.file.addPrompt", { count: hidden.length }) },
              ...hidden,
            ]}
            onChange={(column) => column && changeMapping(name, Number(column), { isShown: true })}
          />
        )}
      </div>
      <Fold title={t("data.file.preview")}>
        <Preview name={name} table={table} />
      </Fold>
      <div class="actions">
        <button type="button" class="small" onClick={() => removeFile(name)}>
          {t("data.file.remove")}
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
      caption={t("data.file.previewCaption", { name })}
      columns={[
        { label: t("data.file.date") },
        ...columns.map((column) => ({
          label: column.name,
          format: (value: number) => format.exact(value, true) + (column.unit ? "%" : ""),
        })),
      ]}
      rows={shown.map((row) => [table.dates[row], ...columns.map(({ values }) => values[row])])}
    />
  );
}
