// The plan on past markets, from each starting year that has room for it.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { type Replay as Replayed, replayHistory } from "../../../../api/calculator.js";
import type { TableData } from "../../../../charts/data-table.js";
import { LineChart } from "../../../../charts/line-chart.js";
import { Notice, Segments, SelectField } from "../../../../ui/controls.js";
import { useStore } from "../../../../ui/store.js";
import type { RunOptions } from "../../../../worker/engine.js";
import { InputError } from "../../../../worker/errors.js";
import { loadedMarket } from "../../../loaded-data.js";
import { useWording } from "../../wording.js";
import { Switch } from "../controls.js";
import { Figured } from "../figured.js";
import type { Outcome } from "../outcome.js";
import { about } from "../rounding.js";
import { useFollowUp } from "../use-follow-up.js";
import { type Request, withDrawdown } from "./drawdown.js";
import { type Figures, useFigures } from "./figures.js";
import { OneStart } from "./replay-path.js";
import { fallsShort, type History, hardest, historyOf, runsOf, type Start } from "./starts.js";

const SPANS = ["retirement", "saving", "both"] as const;
type Span = (typeof SPANS)[number];
type Measure = "lowestIncome" | "finalBalance" | "balanceAtRetirement";

const MEASURES: Record<Span, [Measure, ...Measure[]]> = {
  retirement: ["lowestIncome", "finalBalance"],
  saving: ["balanceAtRetirement"],
  both: ["lowestIncome", "finalBalance", "balanceAtRetirement"],
};

interface Question {
  request: Request;
  history: History;
  span: Span;
  /** For the retirement alone, where there are saving years to leave out. */
  fromBalance?: number;
  picked?: number;
}

/** It carries its question, so that old figures are never worded as a new question's. */
interface Answer extends Question {
  replay: Replayed;
}

async function answer(question: Question, options: RunOptions): Promise<Answer> {
  const { request, history, span, fromBalance } = question;
  if (span === "saving") {
    const replay = await replayHistory({ ...withDrawdown(request, undefined), history }, options);
    return { ...question, replay, picked: undefined };
  }
  const input = { ...(span === "both" ? request : withoutSaving(request)), history, fromBalance };
  const all = await replayHistory(input, options);
  const start = all.starts.find(({ year }) => year === question.picked) ?? hardest(all.starts);
  const replay = start ? await replayHistory({ ...input, detail: start.year }, options) : all;
  return { ...question, replay, picked: start?.year };
}

/**
 * Once saving has ended, a strategy matters only for the fees that a custom one has. So any mix can
 * stand in for the others, some of which a replay would refuse.
 */
function withoutSaving(request: Request): Request {
  const isCustom = request.strategy.startsWith("custom-");
  return isCustom ? request : { ...request, strategies: ["balanced"], strategy: "balanced" };
}

function yearsOfSaving({ member, partner = member }: Request): number {
  return Math.max(member.retirementAge - member.age, partner.retirementAge - partner.age);
}

export function Replay({ outcome, request }: { outcome: Outcome; request: Request }): JSX.Element {
  // History has no sampling noise, and a year's amounts should add up.
  const figures = useFigures(outcome, Math.round);
  const { t } = figures;
  const { name } = useWording();
  const loaded = useStore(loadedMarket);
  const own = loaded && historyOf(loaded.data);
  const [source, setSource] = useState<"us" | "own">("own");
  const [wantedSpan, setSpan] = useState<Span>("retirement");
  const [picked, pick] = useState<number>();
  const isSaving = yearsOfSaving(request) > 0;
  const span = isSaving ? wantedSpan : "retirement";
  const history = (source === "own" && own) || "us";
  const fromBalance =
    isSaving && span === "retirement" ? about(outcome.chosen?.balance.p50 ?? 0) : undefined;
  const question: Question = { request, history, span, fromBalance, picked };
  const run = useFollowUp(answer, question);
  const { error } = run.calculation;
  const needsPrices = error instanceof InputError && error.code === "needsPrices";
  const shown = error ? undefined : run.calculation.result;

  return (
    <>
      {own && (
        <SelectField
          name="history"
          label={t("replay.history")}
          value={source}
          options={[
            { value: "us", label: t("replay.us") },
            { value: "own", label: t("replay.own", { name: loaded.name }) },
          ]}
          onChange={(value) => setSource(value)}
        />
      )}
      {loaded && !own && <p class="hint">{t("replay.own.lacks")}</p>}
      {isSaving && (
        <Segments
          label={t("replay.span")}
          value={span}
          options={SPANS.map((value) => ({ value, label: t(`replay.span.${value}`) }))}
          onChange={(value) => setSpan(value)}
        />
      )}
      {needsPrices && <Notice>{t("replay.needsPrices", { name: name(request.strategy) })}</Notice>}
      <Figured run={run} isExplained={needsPrices}>
        {shown && <Summary shown={shown} figures={figures} />}
        {shown && shown.replay.starts.length > 0 && <Starts {...{ shown, figures, pick }} />}
        {shown && (
          <p class="hint">
            {t("replay.caveat")} {shown.history === "us" && t("replay.caveat.us")}
          </p>
        )}
      </Figured>
    </>
  );
}

/** How many starts there are, which years they span, and how they ended; or why there are none. */
function Summary({ shown, figures }: { shown: Answer; figures: Figures }): JSX.Element {
  const { replay, request, history, span, fromBalance } = shown;
  const { t, balance } = figures;
  const { starts, firstYear, lastYear, yearsNeeded } = replay;
  const [first, last] = [starts[0]?.year, starts.at(-1)?.year];
  const whose = history === "us" ? "us" : "own";
  const setting = [t(`replay.covers.${whose}`, { first: firstYear, last: lastYear })];
  if (first === undefined || last === undefined) {
    if (span === "both") setting.push(t("replay.tryPart"));
  } else {
    setting.push(t("replay.starts", { count: starts.length, first, last }));
    if (fromBalance !== undefined) {
      setting.push(t("replay.fromBalance", { balance: balance(fromBalance) }));
    }
    if (span === "both")
      setting.push(t("replay.dropped", { year: first + yearsOfSaving(request) }));
  }
  const [finding, beside] =
    starts.length > 0 ? findings(shown, figures) : [t("replay.tooShort", { needed: yearsNeeded })];
  return (
    <div class="tile" role="status">
      <p class="finding">{finding}</p>
      {beside && <p>{beside}</p>}
      <p class="hint">{setting.join(" ")}</p>
    </div>
  );
}

function findings({ replay: { starts }, span }: Answer, figures: Figures): string[] {
  const { t, balance, income, unit } = figures;
  if (span === "saving") {
    const balances = starts.map((start) => start.balanceAtRetirement);
    const [low, high] = [Math.min(...balances), Math.max(...balances)];
    return [t("replay.saved", { low: balance(low), high: balance(high) })];
  }
  const short = starts.filter(fallsShort).map(({ year }) => year);
  const years = runsOf(short).map(([from, to]) =>
    from === to ? String(from) : t("replay.years", { from, to }),
  );
  const lowest = Math.min(...starts.map((start) => lowestOf(start, figures)));
  const shortfalls = t("replay.short", { count: short.length, total: starts.length, years });
  return [shortfalls, t("replay.lowest", { income: income(lowest), unit })];
}

function lowestOf(start: Start, { taxed }: Figures): number {
  return taxed(start.lowestIncome, start.lowestNetIncome);
}

function Starts(props: {
  shown: Answer;
  figures: Figures;
  pick(year?: number): void;
}): JSX.Element {
  const { figures, pick } = props;
  const { replay, request, span, picked } = props.shown;
  const { t, axes } = figures;
  const [chosen, setMeasure] = useState<Measure>();
  // Under a steady income, starts differ mainly in what they leave.
  const wanted = chosen ?? (request.payout?.drawdown?.rule === "level" && "finalBalance");
  const measures = MEASURES[span];
  const measure = measures.find((offered) => offered === wanted) ?? measures[0];
  const hasDrawdown = span !== "saving";
  const figureOf = (start: Start, measure: Measure): number =>
    measure === "lowestIncome"
      ? figures.perPeriod(lowestOf(start, figures))
      : Math.round(start[measure]);
  const axisOf = (measure: Measure) =>
    figures.moneyAxis(
      t(`replay.${measure}`),
      measure === "lowestIncome" ? figures.unit : figures.basis,
    );
  const shortAt = ({ shortfallAge }: Start): number | undefined =>
    shortfallAge === null ? undefined : figures.age(shortfallAge);
  const ageLabel = t("lasting.withUnit", { label: axes.age.label, unit: t("replay.shortfallAge") });
  const years = replay.starts.map(({ year }) => year);
  const short = runsOf(replay.starts.filter(fallsShort).map(({ year }) => year));
  const ranges = short.map(([from, to]): [number, number] => [from - 0.5, to + 0.5]);
  const table: TableData = {
    period: figures.unit,
    columns: [
      { label: t("replay.start") },
      ...measures.map(axisOf),
      ...(hasDrawdown ? [{ label: ageLabel }] : []),
    ],
    rows: replay.starts.map((start) => [
      start.year,
      ...measures.map((each) => figureOf(start, each)),
      ...(hasDrawdown ? [shortAt(start)] : []),
    ]),
  };
  const hardestYear = hardest(replay.starts)?.year;
  const optionOf = (start: Start): string => {
    const [year, age] = [start.year, shortAt(start)];
    const option = typeof age === "number" ? t("replay.option.short", { year, age }) : String(year);
    return year === hardestYear ? t("replay.option.hardest", { option }) : option;
  };
  return (
    <>
      {measures.length > 1 && (
        <Switch
          label={t("replay.measure")}
          value={measure}
          values={measures}
          nameOf={(value) => t(`replay.${value}`)}
          onChange={setMeasure}
        />
      )}
      <LineChart
        title={t("replay.chart")}
        height={13}
        x={years}
        xAxis={{ label: t("replay.start"), format: String, whole: true }}
        yAxis={axisOf(measure)}
        series={[
          {
            label: t(`replay.${measure}`),
            values: replay.starts.map((start) => figureOf(start, measure)),
          },
        ]}
        spans={
          hasDrawdown && short.length > 0 ? { label: t("replay.key.short"), ranges } : undefined
        }
        rules={picked === undefined ? [] : [{ label: String(picked), x: picked }]}
        onPick={(index) => pick(years[index])}
        table={() => table}
      />
      {picked !== undefined && replay.detail && (
        <>
          <SelectField
            name="detail"
            label={t("replay.pick")}
            value={String(picked)}
            options={replay.starts.map((start) => ({
              value: String(start.year),
              label: optionOf(start),
            }))}
            onChange={(year) => pick(Number(year))}
          />
          <OneStart start={picked} years={replay.detail} figures={figures} />
        </>
      )}
    </>
  );
}
