// The input in words, for the printed report and for comparing two plans.
import type { ProjectionInput, StrategyId } from "../../../api/calculator.js";
import { clip } from "../../../ui/format.js";
import { getAt } from "../../../ui/paths.js";
import {
  applies,
  entryFields,
  FIELDS,
  fieldsOf,
  isPersonal,
  pathFor,
  type Row,
  situationOf,
} from "../state/fields.js";
import { employersRate } from "../state/layers.js";
import { listOf, PEOPLE, type Who } from "../state/plan.js";
import type { Wording } from "../wording.js";
import { strategyFee, titleOf } from "./summaries.js";

export interface SummaryLine {
  path: string;
  /** The title of the part of the form that it is in. */
  section: string;
  label: string;
  value: string;
}

type Entry = Record<string, unknown>;

/** What an entry of a list is called. `number` counts from 1. */
export function entryTitle(list: string, entry: Entry, number: number, wording: Wording): string {
  const { t } = wording;
  if (entry.kind === "state") return wording.incomeName(entry);
  if (list.endsWith("periods")) {
    const { workShare = 1 } = entry;
    const kind = workShare === 1 ? "extra" : workShare === 0 ? "break" : "partTime";
    return t("period.number", { number, kind: t(`period.${kind}`) });
  }
  if (typeof entry.name === "string" && entry.name) return clip(entry.name);
  if (list === "oneOffs")
    return t(Number(entry.amount) < 0 ? "oneOff.out" : "oneOff.in", { number });
  return t(list === "costs" ? "cost.number" : "income.number", { number });
}

/** Every input that applies. `input` has its defaults filled in. Match two plans' lines by path. */
export function summarise(
  input: ProjectionInput,
  wording: Wording,
  chosenId?: StrategyId,
): SummaryLine[] {
  const { t } = wording;

  function written({ kind }: Row, path: string, value: unknown): string {
    if (path === "country") return wording.countryName(value);
    if (kind === "flag") return t(value ? "summary.yes" : "summary.no");
    if (kind === "word")
      return t.optional(`rule.${value}.name`) ?? wording.option(path, String(value));
    const amount = wording.typed(path, Number(value));
    return kind === "yearly" && path !== "member.salary" ? t("summary.yearly", { amount }) : amount;
  }

  function heldAt(row: Row, path: string, who: Who): unknown {
    const value = strategyFee(input, chosenId, path) ?? getAt(input, path);
    if (path.endsWith("employerContributionRate")) return employersRate(input[who]);
    if (path === "payout.life") return value ? "life" : "term";
    if (path.endsWith("life.country") && getAt(input, path.replace("country", "table")))
      return "table";
    if (path === "region") return value ?? situationOf(input, who, false).facts?.regions[0];
    if (path.startsWith("partner.life.")) return value;
    return value ?? row.isOn ?? (row.section === "results" ? undefined : row.options?.[0]);
  }

  /** Each part of an entry has a text such as "from {value}", or one for each of its choices. */
  function describe(list: string, entry: Entry): string {
    const parts = entryFields(list).map((row) => {
      const value = getAt(entry, row.path.replace(/.*\./, "")) ?? row.options?.[0];
      if (value === undefined || (value === 0 && row.optional)) return undefined;
      const shown = typeof value === "number" ? written(row, row.path, Math.abs(value)) : "";
      const key = `summary.${row.path}`;
      return (
        t.optional(`${key}.${Number(value) < 0 ? "negative" : value}`, { value: shown }) ??
        t.optional(key, { value: shown })
      );
    });
    return parts.filter(Boolean).join(", ");
  }

  function linesOf(row: Row, who: Who): Omit<SummaryLine, "section">[] {
    const path = pathFor(who, row.path);
    const person = input[who];
    const situation = situationOf(input, who, person?.age === person?.retirementAge);
    if (!applies(row, path, situation)) return [];
    if (row.kind === "list") {
      return listOf(getAt(input, path) as Entry[]).map((entry, i) => ({
        path: `${path}[${i}]`,
        label: wording.whose(String(entry.owner ?? who), entryTitle(path, entry, i + 1, wording)),
        value: describe(path, entry),
      }));
    }
    const value = heldAt(row, path, who);
    const isNothing =
      value === 0 && row.optional && !row.forBoth && !row.ofCountry && path !== "payout.feeRate";
    if (value === undefined || isNothing) return [];
    const [part, strategy] = path.split(".");
    const fuller = t.optional(`summary.${row.path}.label`);
    let label = fuller ? wording.whose(who, fuller) : wording.fullLabel(path, input);
    if (part === "strategySettings") label = `${wording.name(strategy as StrategyId)}: ${label}`;
    if (row.path === "member.statePension")
      label = wording.whose(who, wording.word("statePension", input));
    if (path === "member.targetRate" && input.member.targetBasis === "net")
      label = t("target.netRate");
    return [{ path, label, value: written(row, path, value) }];
  }

  return [...new Set(FIELDS.map(({ section }) => section))].flatMap((name) => {
    const rows = fieldsOf(name);
    const lines = PEOPLE.filter((who) => input[who]).flatMap((who) =>
      rows.filter((row) => who === "member" || isPersonal(row)).flatMap((row) => linesOf(row, who)),
    );
    return lines.map((line) => ({ ...line, section: titleOf(name, input, wording) }));
  });
}
