// What each change is worth, in order of gain.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Retirement, Who } from "../../../api/calculator.js";
import { hasWorkers } from "../../../api/preview.js";
import { Segments } from "../../../ui/controls.js";
import { lazy } from "../../../ui/lazy.js";
import { RunStatus } from "../../../ui/run-status.js";
import type { RunOptions } from "../../../worker/engine.js";
import { isRetiringNow } from "../state/plan.js";
import { useWording } from "../wording.js";
import { useAmounts } from "./amounts.js";
import type { CardProps } from "./card-props.js";
import { LazyFold, PartCard } from "./folds.js";
import { useIsShown } from "./host.js";
import { useOffers } from "./offers.js";
import { Suggestion } from "./suggestion.js";
import { needsStatus, useFollowUp } from "./use-follow-up.js";
import {
  bestClaim,
  findChanges,
  findClaims,
  isSameClaim,
  type Question,
  retirementAfter,
} from "./what-if.js";

const Claims = lazy(() => import("./claims.js"));
const Goals = lazy(() => import("./goals.js"));

/** With more scenarios, every claiming age is tried only when the member asks. */
const MOST_PATHS_UNASKED = 20_000;

/** Each result carries the plan that it is measured from, so an old one never meets a new plan. */
type Asked = Question & { before?: Retirement };

async function findSmall({ before, ...question }: Asked, options: RunOptions) {
  return { before, changes: await findChanges(question, options) };
}

async function findBestClaim({ before, ...question }: Asked, options: RunOptions) {
  const all = await findClaims(question, options);
  const best = bestClaim(all);
  const isNew = best && !isSameClaim(best, all.current);
  const { signal } = options;
  const after = isNew && (await retirementAfter({ ...question, set: best.set }, { signal }));
  return { before, all, best, after };
}

export function Changes(props: CardProps & { goalChance: number }): JSX.Element {
  const { outcome, editor, isOld } = props;
  const { input, chosenId: strategy, retirement: before } = outcome;
  const { t, format } = useWording();
  const isShown = useIsShown();
  const { unit } = useAmounts(outcome);
  const { ofChange, ofClaim } = useOffers(outcome);
  const [showsDetail, setShowsDetail] = useState(false);
  const [isClaimOpen, setClaimOpen] = useState(false);
  const [picked, pick] = useState<Who>();
  const { member, partner } = input;
  const onlyPartnerWorks =
    partner && member.age === member.retirementAge && partner.age < partner.retirementAge;
  const who: Who = partner ? (picked ?? (onlyPartnerWorks ? "partner" : "member")) : "member";

  const question = { input, strategy, before };
  const small = useFollowUp(findSmall, question);
  const mayClaim = input.country !== undefined && isShown("claim");
  const isQuick = hasWorkers() && (input.simulation?.paths ?? 0) <= MOST_PATHS_UNASKED;
  // The longest question goes last.
  const isClaimsTurn = mayClaim && (isQuick || isClaimOpen) && !small.isBusy;
  const claims = useFollowUp(
    findBestClaim,
    isClaimsTurn ? question : undefined,
    mayClaim && isQuick,
  );

  const [found, claimed] = [small.calculation.result, claims.calculation.result];
  const offers = [
    ...(found?.changes ?? []).map(
      (change) => found?.before && change.after && ofChange(change, found.before, change.after),
    ),
    claimed?.best &&
      claimed.before &&
      claimed.after &&
      ofClaim(claimed.best, claimed.before, claimed.after),
  ]
    .filter((offer) => !!offer)
    // With no years left, or nothing saved, a change is worth nothing and is not offered.
    .filter(({ id, gain }) => isShown(id) && (gain.lasting > 0 || (gain.first ?? 0) > 0))
    .sort((a, b) => b.gain.lasting - a.gain.lasting);
  const hasOffers = offers.some(({ of = who }) => of === who);
  const isBusy = small.isBusy || claims.isBusy;
  const pin = (): void => editor.change({ pinned: { input, strategy, currency: format.currency } });
  return (
    <PartCard
      id="changes"
      title={t("changes.title")}
      lead={(hasOffers || !found) && t("changes.lead", { basis: unit })}
    >
      {partner && !isRetiringNow(input) && (
        <div class="switches">
          <Segments
            label={t("changes.whose")}
            hideLabel
            value={who}
            options={(["member", "partner"] as const).map((value) => ({
              value,
              label: t(`changes.of.${value}`),
            }))}
            onChange={(value) => pick(value)}
          />
        </div>
      )}
      <div class={showsDetail ? "suggestions detailed" : "suggestions"} aria-busy={isBusy}>
        {offers.map((offer) => (
          <Suggestion
            key={offer.id + offer.of}
            {...props}
            offer={offer}
            class={offer.of && offer.of !== who ? "other-person" : undefined}
            isCurrent={(offer.id === "claim" ? claims : small).isCurrent}
          />
        ))}
        {found && !hasOffers && <p class="hint on-screen">{t("changes.none")}</p>}
      </div>
      {needsStatus(small.calculation) && <RunStatus calculation={small.calculation} />}
      <div class="actions">
        {hasOffers && (
          <button
            type="button"
            class="link"
            part="button"
            aria-pressed={showsDetail}
            onClick={() => setShowsDetail(!showsDetail)}
          >
            {t(showsDetail ? "changes.hideDetail" : "changes.showDetail")}
          </button>
        )}
        {isShown("pin") && (
          <button type="button" class="link" part="button" disabled={isOld} onClick={pin}>
            {t(editor.plan.pinned ? "pin.again" : "pin.pin")}
          </button>
        )}
      </div>
      <div class="folds">
        {mayClaim && claimed?.all.claims.length !== 0 && (
          <LazyFold id="claim" title={t("claim.title")} onOpen={() => setClaimOpen(true)}>
            <RunStatus calculation={claims.calculation} />
            {claimed && <Claims {...props} claims={claimed.all} isCurrent={claims.isCurrent} />}
          </LazyFold>
        )}
        <LazyFold id="goal" title={t("goal.fold")}>
          <Goals {...props} who={who} />
        </LazyFold>
      </div>
    </PartCard>
  );
}
