// The tailored strategy: what it holds today, what it gains and costs, and its whole rule.
import type { JSX } from "preact";
import {
  type ProjectionInput,
  project,
  type Retirement,
  type StrategyId,
  type StrategyResult,
} from "../../../../api/calculator.js";
import { CheckField, Notice, Segments, Stats } from "../../../../ui/controls.js";
import { setAt } from "../../../../ui/paths.js";
import type { RunOptions } from "../../../../worker/engine.js";
import type { PlanEditor } from "../../state/plan-editor.js";
import { useWording } from "../../wording.js";
import { useAmounts } from "../amounts.js";
import { UseButton } from "../controls.js";
import { Figured } from "../figured.js";
import { headlineOf } from "../headline.js";
import { type Outcome, retirementOf } from "../outcome.js";
import { useFollowUp } from "../use-follow-up.js";
import { fundsOnOffer, isHostsOffer, STANDARD_FUNDS } from "./funds.js";
import { RuleMap } from "./map.js";

const PROTECTION = "strategySettings.tailored.protection";
const FUNDS = "strategySettings.tailored.funds";
const LEVELS = { none: 0, some: 12, more: 40 };
const LEVEL_NAMES = Object.keys(LEVELS) as (keyof typeof LEVELS)[];
/** The ids of the default funds start with this. */
const MIX = "equities-";
/** Within this of certain or of hopeless, the choice of fund hardly moves the chance. */
const SETTLED = 0.02;

/** "other" is a value that a host or a link has set. */
type Level = keyof typeof LEVELS | "other";

interface Props {
  outcome: Outcome;
  editor: PlanEditor;
}

/** It is solved beside the best fund that is held throughout, with the headline of each. */
async function solve(input: ProjectionInput, options: RunOptions) {
  const [result] = (await project({ ...input, strategies: ["tailored"] }, options)).strategies;
  if (!result?.tailored) return undefined;
  const { bestFixed } = result.tailored;
  // A mix in steps of 10% is no strategy of its own, so it is made into one.
  const mix = { id: "custom-fixed", equities: bestFixed.holdings.equities[0] ?? 0 } as const;
  const isMix = bestFixed.id.startsWith(MIX);
  const customStrategies = [...(input.customStrategies ?? []), ...(isMix ? [mix] : [])];
  const retire = (result: StrategyResult): Promise<Retirement> =>
    retirementOf({ ...input, customStrategies }, result, { signal: options.signal });
  const fixed = await retire(isMix ? { ...bestFixed, id: mix.id } : bestFixed);
  return { result, own: await retire(result), fixed };
}

export default function TailoredCard({ outcome, editor }: Props): JSX.Element {
  const { t } = useWording();
  const { target } = useAmounts(outcome);
  const { input, chosenId } = outcome;
  const funds = fundsOnOffer(outcome);
  const run = useFollowUp(solve, funds ? setAt(input, FUNDS, funds) : input);
  const isChosen = chosenId === "tailored";
  function choose(): void {
    if (funds) editor.set(FUNDS, funds);
    editor.apply(t("compare.chosen", { name: t("strategy.tailored.name") }), {
      strategy: "tailored",
    });
  }
  return (
    <>
      <p>{t("tailored.lead", { target })}</p>
      <Settings {...{ outcome, editor }} />
      <Figured run={run}>
        {run.calculation.result && <Solved outcome={outcome} {...run.calculation.result} />}
      </Figured>
      <div class="actions">
        <UseButton isInUse={isChosen} onUse={choose}>
          {t(isChosen ? "rules.inUse" : "tailored.use")}
        </UseButton>
      </div>
    </>
  );
}

function Settings({ outcome, editor }: Props): JSX.Element {
  const { t, name } = useWording();
  const { protection = LEVELS.some, funds: listed } =
    editor.plan.input.strategySettings?.tailored ?? {};
  const level: Level = LEVEL_NAMES.find((name) => LEVELS[name] === protection) ?? "other";
  const levels: Level[] = level === "other" ? [...LEVEL_NAMES, level] : LEVEL_NAMES;
  const funds = fundsOnOffer(outcome);
  const among = funds ? t("tailored.among", { funds: funds.map(name) }) : t("tailored.anyMix");
  const isHosts =
    isHostsOffer(outcome) || editor.store.get().host.strategySettings?.tailored?.funds;
  return (
    <div class="fields">
      <Segments<Level>
        label={t("tailored.protection")}
        value={level}
        options={levels.map((value) => ({ value, label: t(`tailored.protection.${value}`) }))}
        onChange={(value) => value !== "other" && editor.set(PROTECTION, LEVELS[value])}
        hint={t("tailored.protection.hint")}
        locked={editor.isLocked(PROTECTION)}
      />
      {isHosts || editor.isLocked(FUNDS) ? (
        <p class="hint wide">{among}</p>
      ) : (
        <CheckField
          label={t("tailored.standardOnly")}
          checked={listed !== undefined}
          onChange={(isOn) => editor.set(FUNDS, isOn ? STANDARD_FUNDS : undefined)}
          hint={among}
        />
      )}
    </div>
  );
}

function Solved(props: {
  outcome: Outcome;
  result: StrategyResult;
  own: Retirement;
  fixed: Retirement;
}): JSX.Element | null {
  const { t, name, chance, format } = useWording();
  const amounts = useAmounts(props.outcome);
  const { result } = props;
  const { input, view } = props.outcome;
  if (!result?.today || !result.tailored) return null;
  const { today, path, chanceOfTarget } = result;
  const { rule, bestFixed } = result.tailored;
  const own = headlineOf(props.own, view).spread;
  const fixed = headlineOf(props.fixed, view).spread;
  const fundName = ({ fund, equities }: { fund: string; equities: number }): string =>
    fund.startsWith(MIX)
      ? t("tailored.mix", { share: format.percent(equities) })
      : name(fund as StrategyId);
  const income = (key: "p5" | "p50" | "p95", label: string) => {
    const gain = own[key] - fixed[key];
    const amount = format.money(Math.abs(gain));
    const note = t(`tailored.${gain > 0 ? "more" : gain < 0 ? "less" : "same"}`, { amount });
    return { label, value: amounts.withPeriod(own[key]), note };
  };
  const fund = fundName({ fund: bestFixed.id, equities: bestFixed.holdings.equities[0] ?? 0 });
  return (
    <>
      <Stats
        wide
        items={[
          {
            label: t("tailored.today"),
            value: fundName(today),
            note: today.fund.startsWith(MIX)
              ? today.equities < 1
                ? t("tailored.today.bonds")
                : undefined
              : t("tailored.today.fund", { share: format.percent(today.equities) }),
          },
          {
            label: t("pin.chance"),
            value: chance(chanceOfTarget, input),
            note: t("tailored.fixedChance", { chance: chance(bestFixed.chanceOfTarget, input) }),
          },
          income("p5", t("bar.poor")),
          income("p50", t("bar.typical")),
          income("p95", t("bar.good")),
        ]}
      />
      <p class="hint">{t("tailored.fixed", { fund, basis: amounts.unit })}</p>
      {Math.abs(chanceOfTarget - 0.5) > 0.5 - SETTLED && (
        <Notice>
          <p>{t(chanceOfTarget > 0.5 ? "tailored.secure" : "tailored.distant")}</p>
        </Notice>
      )}
      <RuleMap {...{ rule, path, fundName }} isCouple={input.partner !== undefined} />
      <p class="hint">{t("tailored.caution")}</p>
    </>
  );
}
