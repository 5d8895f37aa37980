// What each change is worth, in order of gain.
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Retirement, Who } from "../../../api/calculator.js";
import { hasWorkers } from "../../../api/preview.js";
import { Card } from "../../../ui/controls.js";
import { lazy } from "../../../ui/lazy.js";
import { isSame } from "../../../ui/paths.js";
import { RunStatus } from "../../../ui/run-status.js";
import type { RunOptions } from "../../../worker/engine.js";
import { isRetiringNow, PEOPLE } from "../state/plan.js";
import { useWording } from "../wording.js";
import { useAmounts } from "./amounts.js";
import type { CardProps } from "./card-props.js";
import { LinkButton, Switch } from "./controls.js";
import { useIsShown } from "./host.js";
import { LazyFold } from "./lazy-fold.js";
import { useOffers } from "./offers.js";
import { Suggestion } from "./suggestion.js";
import { needsStatus, useFollowUp } from "./use-follow-up.js";
import {
  bestClaim,
  findChanges,
  findClaims,
  gainOf,
  isSameClaim,
  type Question,
  retirementAfter,
  withGains,
} from "./what-if.js";

const Claims = lazy(() => import("./claims.js"));
const Goals = lazy(() => import("./goals.js"));

/** With more scenarios, every claiming age is tried only when the member asks. */
const MOST_PATHS_UNASKED = 20_000;

/** Each result carries the plan that it is measured from, so an old one never meets a new plan. */
type Asked = Question & { before: Retirement };

async function findSmall(
  { before, ...question }: Asked & { withRisk: boolean },
  options: RunOptions,
) {
  return { before, withRisk: question.withRisk, changes: await findChanges(question, options) };
}

async function findBestClaim({ before, ...question }: Asked, options: RunOptions) {
  const all = await findClaims(question, options);
  const best = bestClaim(all);
  const isNew = best && !isSameClaim(best, all.current);
  const { signal } = options;
  const after = isNew && (await retirementAfter({ ...question, set: best.set }, { signal }));
  return { before, all, best, after };
}

export function Changes(
  props: CardProps & { goalChance: number; retirement: Retirement },
): JSX.Element {
  const { outcome, editor, isOld, retirement: before } = props;
  const { input, chosenId: strategy, view } = outcome;
  const { t, format } = useWording();
  const isShown = useIsShown();
  const { unit } = useAmounts(outcome);
  const { ofChange, ofClaim } = useOffers(outcome);
  const [withRisk, setWithRisk] = useState(false);
  const [isClaimOpen, setClaimOpen] = useState(false);
  const [picked, pick] = useState<Who>();
  const { member, partner } = input;
  const onlyPartnerWorks =
    partner && member.age === member.retirementAge && partner.age < partner.retirementAge;
  const who: Who = partner ? (picked ?? (onlyPartnerWorks ? "partner" : "member")) : "member";

  const question = { input, strategy, before };
  const small = useFollowUp(findSmall, { ...question, withRisk });
  const mayClaim = input.country !== undefined && isShown("claim");
  const isQuick = hasWorkers() && (input.simulation?.paths ?? 0) <= MOST_PATHS_UNASKED;
  // The longest question goes last, and gives way at the first edit.
  const [overtaken, setOvertaken] = useState<object>();
  useEffect(() => {
    const { choice } = outcome;
    const look = (): void =>
      setOvertaken(isSame(editor.plan.input, choice.input) ? undefined : choice);
    return editor.store.subscribe(look);
  }, [editor, outcome.choice]);
  const isClaimsTurn =
    mayClaim && (isQuick || isClaimOpen) && !small.isBusy && overtaken !== outcome.choice;
  const claims = useFollowUp(
    findBestClaim,
    isClaimsTurn ? question : undefined,
    mayClaim && isQuick,
  );

  const [found, claimed] = [small.calculation.result, claims.calculation.result];
  const offers = [
    ...(found ? withGains(found.changes, found.before, view).map(ofChange) : []),
    ...(claimed?.best && claimed.after
      ? [ofClaim(claimed.best, gainOf(claimed.before, claimed.after, view))]
      : []),
  ]
    // With no years left, or nothing saved, a change is worth nothing and is not offered.
    .filter(({ id, gain }) => isShown(id) && (gain.lasting > 0 || (gain.first ?? 0) > 0))
    .sort((a, b) => b.gain.lasting - a.gain.lasting || b.gain.unrounded - a.gain.unrounded);
  const hasOffers = offers.some(({ of = who }) => of === who);
  const pin = (): void => editor.change({ pinned: { input, strategy, currency: format.currency } });
  return (
    <Card
      id="changes"
      title={t("changes.title")}
      lead={(hasOffers || !found) && t("changes.lead", { basis: unit })}
    >
      {partner && !isRetiringNow(input) && (
        <Switch
          label={t("changes.whose")}
          value={who}
          values={PEOPLE}
          nameOf={(value) => t(`changes.of.${value}`)}
          onChange={pick}
        />
      )}
      <div class="suggestions" aria-busy={small.isBusy}>
        {offers.map((offer) => (
          <Suggestion
            key={offer.id + offer.of}
            {...props}
            offer={withRisk && found?.withRisk ? offer : { ...offer, detail: offer.caution }}
            class={offer.of && offer.of !== who ? "other-person" : undefined}
            isCurrent={(offer.id === "claim" ? claims : small).isCurrent}
          />
        ))}
        {found && !hasOffers && <p class="hint on-screen">{t("changes.none")}</p>}
      </div>
      {needsStatus(small.calculation) && <RunStatus calculation={small.calculation} />}
      <div class="claiming" aria-busy={claims.isBusy}>
        {!isClaimOpen && needsStatus(claims.calculation) && (
          <RunStatus calculation={claims.calculation} label={t("claim.working")} />
        )}
      </div>
      <div class="actions">
        {hasOffers && (
          <LinkButton aria-expanded={withRisk} onClick={() => setWithRisk(!withRisk)}>
            {t(withRisk ? "changes.hideDetail" : "changes.showDetail")}
          </LinkButton>
        )}
        {isShown("pin") && (
          <LinkButton disabled={isOld} onClick={pin}>
            {t(editor.plan.pinned ? "pin.again" : "pin.pin")}
          </LinkButton>
        )}
      </div>
      <div class="folds">
        {mayClaim && claimed?.all.claims.length !== 0 && (
          <LazyFold id="claim" title={t("claim.title")} onOpen={() => setClaimOpen(true)}>
            <RunStatus calculation={claims.calculation} label={t("claim.working")} />
            {claimed && <Claims {...props} claims={claimed.all} isCurrent={claims.isCurrent} />}
          </LazyFold>
        )}
        {member.salary + (partner?.salary ?? 0) > 0 && (
          <LazyFold id="goal" title={t("goal.fold")}>
            <Goals {...props} who={who} />
          </LazyFold>
        )}
      </div>
    </Card>
  );
}
