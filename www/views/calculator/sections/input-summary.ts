// The input in words: for the printed report, for comparing two plans, and for each closed fold.
import type { ProjectionInput, StrategyId } from "../../../api/calculator.js";
import { clip } from "../../../ui/format.js";
import { getAt } from "../../../ui/paths.js";
import {
  applies,
  entryFields,
  fieldsOf,
  isPersonal,
  pathFor,
  type Row,
  SECTIONS,
  type Section,
  type Situation,
  situationOf,
} from "../state/fields.js";
import { employersRate } from "../state/layers.js";
import { listOf, PEOPLE, type Who } from "../state/plan.js";
import type { Wording } from "../wording.js";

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

export function titleOf(name: Section, input: ProjectionInput, { t, word }: Wording): string {
  if (name === "statePension") return word(name, input);
  return t(name === "basics" ? "basics.title" : `details.${name === "results" ? "payout" : name}`);
}

/** The fee that is really charged: a host's own strategy may have one, in place of the person's. */
export function strategyFee(
  input: ProjectionInput,
  chosenId: StrategyId | undefined,
  path: string,
): number | undefined {
  const kind = /^(?:member|partner)\.(feeRate|feeFixed)$/.exec(path)?.[1];
  const strategy = listOf(input.customStrategies).find(({ id }) => id === chosenId);
  return kind ? (getAt(strategy, kind) as number | undefined) : undefined;
}

/** A section's inputs that apply, for each person, with the values that the model takes. */
function heldIn(name: Section, input: ProjectionInput, chosenId?: StrategyId) {
  function taken(row: Row, path: string, { who, facts }: Situation): unknown {
    const value = strategyFee(input, chosenId, path) ?? getAt(input, path);
    if (path.endsWith("employerContributionRate")) return employersRate(input[who]);
    if (path === "payout.life") return value ? "life" : "term";
    if (path.endsWith("life.country") && getAt(input, path.replace("country", "table")))
      return "table";
    if (path === "payout.life.country") return value ?? facts?.code ?? "standard";
    if (row.path === "member.statePension") return value !== false;
    if (path === "region") return value ?? facts?.regions[0];
    if (path.startsWith("partner.life.") || row.section === "results") return value;
    return value ?? row.isOn ?? row.options?.[0];
  }
  return PEOPLE.filter((who) => input[who]).flatMap((who) => {
    const situation = situationOf(input, who);
    return fieldsOf(name).flatMap((row) => {
      const path = pathFor(who, row.path);
      const isHeld = (who === "member" || isPersonal(row)) && applies(row, path, situation);
      const value = isHeld ? taken(row, path, situation) : undefined;
      return value === undefined ? [] : { row, path, who, value, situation };
    });
  });
}

function written({ kind }: Row, path: string, value: unknown, wording: Wording): string {
  const { t } = wording;
  if (path === "country") return wording.countryName(value);
  if (kind === "flag") return t(value ? "summary.yes" : "summary.no");
  if (kind === "word") return t.optional(`rule.${value}.name`) ?? wording.option(path, `${value}`);
  const amount = wording.typed(path, Number(value));
  return kind === "yearly" && path !== "member.salary" ? t("summary.yearly", { amount }) : amount;
}

/** Each part of an entry has a text such as "from {value}", or one for each of its choices. */
function describe(list: string, entry: Entry, wording: Wording): string {
  const parts = entryFields(list).map((row) => {
    const name = row.path.replace(/.*\./, "");
    const held = entry[name] ?? row.options?.[0];
    if (held === undefined || (held === 0 && row.optional)) return undefined;
    const value = typeof held === "number" ? written(row, row.path, Math.abs(held), wording) : "";
    const keys = [
      `${row.path}.${Number(held) < 0 ? "negative" : held}`,
      row.path,
      `${name}.${held}`,
      name,
    ];
    return keys.map((key) => wording.t.optional(`summary.${key}`, { value })).find(Boolean);
  });
  return parts.filter(Boolean).join(", ");
}

/** Every input that applies. `input` has its defaults filled in. Match two plans' lines by path. */
export function summarise(
  input: ProjectionInput,
  wording: Wording,
  chosenId?: StrategyId,
): SummaryLine[] {
  const { t, whose } = wording;
  function labelOf(row: Row, path: string, who: Who): string {
    if (row.path === "member.statePension") return whose(who, wording.word("statePension", input));
    if (path === "member.targetRate" && input.member.targetBasis === "net")
      return t("target.netRate");
    const fuller = t.optional(`summary.${row.path}.label`);
    const label = fuller ? whose(who, fuller) : wording.fullLabel(path, input);
    const strategy = /^strategySettings\.(\w+)/.exec(path)?.[1];
    return strategy ? `${wording.name(strategy as StrategyId)}: ${label}` : label;
  }
  return (["basics", ...SECTIONS, "results"] as const).flatMap((name) => {
    const section = titleOf(name, input, wording);
    return heldIn(name, input, chosenId).flatMap(({ row, path, who, value }) => {
      if (row.kind === "list") {
        return listOf(value as Entry[]).map((entry, i) => ({
          ...{ section, path: `${path}[${i}]`, value: describe(path, entry, wording) },
          label: whose(String(entry.owner ?? who), entryTitle(path, entry, i + 1, wording)),
        }));
      }
      const hasDefault = row.forBoth || row.ofCountry || path === "payout.feeRate";
      if (value === 0 && row.optional && !hasDefault) return [];
      const label = labelOf(row, path, who);
      return { section, path, label, value: written(row, path, value, wording) };
    });
  });
}

/**
 * What each fold holds, in a few words, so that no setting changes the answer unseen. A field speaks
 * through its text "brief.PATH", or one for its choice. Any other that differs from `start` is "changed".
 */
export function briefsOf(
  input: ProjectionInput,
  start: ProjectionInput,
  wording: Wording,
  chosenId?: StrategyId,
): Map<Section, string> {
  const { t } = wording;
  const size = (value: unknown): number =>
    Array.isArray(value) ? value.filter(({ kind }) => kind !== "state").length : Number(value);
  function briefOf(name: Section): string {
    const all = heldIn(name, input, chosenId);
    const standard = new Map(heldIn(name, start, chosenId).map(({ path, value }) => [path, value]));
    const parts = all.map(({ row, path, value, situation }) => {
      if (row.first?.({ ...situation, start })) return false;
      // An income for life has no end age, whatever the picture runs to.
      if (path === "payout.toAge" && input.payout?.life && !input.payout.drawdown) return false;
      // A couple's amounts and entries are given as one.
      const ofBoth = all.filter((other) => other.row === row).map((other) => size(other.value));
      const held = /money|yearly|list/.test(row.kind) ? ofBoth.reduce((a, b) => a + b) : value;
      const text =
        t.optional(`brief.${path}.${held}`) ??
        t.optional(`brief.${row.path}`, {
          count: size(held),
          value: written(row, path, held, wording),
        });
      if (text) return held !== 0 && text;
      const usual = standard.get(path) ?? row.options?.[0];
      return (value || 0) !== (usual || 0) && t("brief.changed");
    });
    return [...new Set(parts.filter(Boolean))].join(", ");
  }
  return new Map(SECTIONS.map((name) => [name, briefOf(name)]));
}
