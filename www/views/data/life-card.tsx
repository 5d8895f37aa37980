// The user's own life table, for a pension that is paid for life.
import type { JSX } from "preact";
import { type FoundLifeTable, inspectLifeTables, type LifeTablesReport } from "../../api/data.js";
import { checkInput, InputError } from "../../api/index.js";
import { LineChart } from "../../charts/line-chart.js";
import { useFormat } from "../../ui/context.js";
import { Card, Notice, Stats } from "../../ui/controls.js";
import { overlay } from "../../ui/paths.js";
import { createStore, useStore } from "../../ui/store.js";
import { useCalculation } from "../../ui/use-calculation.js";
import { useSite } from "../site-context.js";
import { Warnings } from "../warnings.js";
import type { Upload } from "./files.js";
import { DropZone, useIntake } from "./intake.js";
import { Accept, Select } from "./parts.js";
import { useWords } from "./texts.js";

type LifeFile = LifeTablesReport & { name: string; chosen?: number };
const lifeFile = createStore<LifeFile | undefined>(undefined);

async function loadLifeFile({ name, bytes, options }: Upload): Promise<void> {
  const { tables, notes } = await inspectLifeTables(bytes, options);
  // The first of several may be the other sex's, or that of a century ago.
  lifeFile.set({ name, tables, notes, chosen: tables.length === 1 ? 0 : undefined });
}

export function LifeCard(): JSX.Element {
  const t = useWords();
  const intake = useIntake(loadLifeFile);
  const file = useStore(lifeFile);
  const found = file?.tables[file.chosen ?? -1];
  return (
    <Card title={t("life.title")} lead={t("life.lead")}>
      <DropZone name="lifeTable" intake={intake} />
      <Warnings of={file?.notes ?? []} />
      {file && (
        <div class="columns small">
          <Select
            label={t("life.table", { name: file.name })}
            value={file.chosen}
            among={[...file.tables.keys()]}
            labelOf={(index) => file.tables[index]?.name ?? ""}
            prompt={t("prompt", { count: file.tables.length })}
            onChange={(chosen) => lifeFile.set({ ...file, chosen })}
          />
        </div>
      )}
      {found && <LifeTable found={found} />}
    </Card>
  );
}

function LifeTable({ found }: { found: FoundLifeTable }): JSX.Element {
  const [t, format] = [useWords(), useFormat()];
  const { fromAge, qx } = found.table;
  const changes = { payout: { life: { table: found.table } } };
  const { error, busy } = useCalculation(checkInput, overlay(useSite().planInput(), changes));
  const fault = error instanceof InputError && error.field.includes("life.table") && error.field;
  const ages = t("years.span", { from: fromAge, to: fromAge + qx.length - 1 });
  const expectancy = t("life.expectancy", { age: found.expectancyAge });
  return (
    <>
      <Stats
        items={[
          { label: t("life.ages"), value: ages },
          { label: expectancy, value: format.number(found.expectancy, 1) },
        ]}
      />
      <LineChart
        title={t("life.chart")}
        height={13}
        x={qx.map((_, index) => fromAge + index)}
        xAxis={{ label: t("life.age"), format: String, whole: true }}
        yAxis={{
          label: t("life.chance"),
          format: (chance) => format.percent(chance, 3),
          tickFormat: (chance) => format.percent(chance),
          include: [0],
        }}
        series={[{ label: found.name, values: qx }]}
      />
      {fault ? (
        <Notice tone="error">
          {t(fault.endsWith("fromAge") ? "life.startsLate" : "life.unfit", { age: fromAge })}
        </Notice>
      ) : (
        <Accept what="life" changes={busy ? undefined : changes} />
      )}
    </>
  );
}
