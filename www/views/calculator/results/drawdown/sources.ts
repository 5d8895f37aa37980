// Where a year's income comes from, as columns of a table.
import type { Retirement } from "../../../../api/calculator.js";
import type { TableData } from "../../../../charts/data-table.js";
import type { Figures } from "./figures.js";

type Sources = Retirement["years"][number]["sources"];

const SOURCES = ["account", "statePension", "other", "tax", "costs"] as const;

export function sourceColumns({ t, format, period, pension }: Figures): TableData["columns"] {
  return SOURCES.map((source) => ({
    label: t("lasting.withUnit", {
      label: source === "statePension" ? pension : t(`lasting.source.${source}`),
      unit: period,
    }),
    format: format.money,
  }));
}

export function sourceCells(sources: Sources, { perPeriod }: Figures): number[] {
  return SOURCES.map((source) => perPeriod(sources[source]));
}
