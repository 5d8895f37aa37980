// The lists: other incomes, yearly costs, one-off amounts and career periods.
import type { ComponentChildren, JSX } from "preact";
import { useRef } from "preact/hooks";
import type { ProjectionInput } from "../../../../api/calculator.js";
import { Message, Notice, TextField } from "../../../../ui/controls.js";
import { getAt } from "../../../../ui/paths.js";
import { factsOf } from "../../state/countries.js";
import { entryFields } from "../../state/fields.js";
import { listOf, PEOPLE, type Who } from "../../state/plan.js";
import { useWording } from "../../wording.js";
import {
  ChoiceField,
  InputField,
  SmallButton,
  useForm,
  useMessage,
  useOrdinarySalary,
} from "../form.js";
import { IncomeAmount, incomeIndex } from "../income-amount.js";
import { entryTitle } from "../input-summary.js";
import { type ControlProps, type Controls, Group, Rows } from "../rows.js";

const MAX_NAME = 60;

/** What people call a state pension, in the page's languages. It only ever brings a question. */
const STATE_PENSIONS =
  /\b(state|age|government|old.age) pension|social security|nz super|\b(cpp|qpp|oas|gis|rpc|rrq|psv|aow|ahv|avs)\b|gesetzliche rente|staatliche|staatspensioen|retraite de base|pension (d.état|publique)/iu;

type Entry = Record<string, unknown>;

function List(props: {
  path: string;
  /** A button for each. It adds its entry, and goes to that entry's first field. */
  additions: { label: string; entry: object }[];
  /** Whether an empty list shows the first field of an entry, to type straight into. */
  offersFirst?: boolean;
  note?(entry: Entry): ComponentChildren;
}): JSX.Element {
  const { editor, input } = useForm();
  const wording = useWording();
  const { t } = wording;
  const { path, additions } = props;
  const entries = listOf(getAt(input, path) as Entry[]);
  const isOpen = !editor.isLocked(path);
  const shown = [...entries.keys()].filter((index) => entries[index]?.kind !== "state");
  if (shown.length === 0 && props.offersFirst && isOpen) shown.push(entries.length);

  const add = (entry: object): void =>
    editor.choose(path, [...entries, entry], `${path}[${entries.length}]`);

  function draw(index: number, place: number): JSX.Element {
    const entry = entries[index];
    const rows = entryFields(path).slice(0, entry ? undefined : 1);
    const name = entry ? entryTitle(path, entry, place + 1, wording) : t("income.first");
    function remove(): void {
      const value = entries.length > 1 ? entries.toSpliced(index, 1) : undefined;
      editor.apply(t("undo.entry", { name }), [{ field: path, value }]);
      editor.reveal(`add ${path}`);
    }
    return (
      <Group key={place} title={name} class="entry">
        <Rows rows={rows} controls={LIST_CONTROLS} entry={`${path}[${index}]`} />
        {entry && props.note?.(entry)}
        {entry && isOpen && (
          <div>
            <SmallButton aria-label={t("entry.remove", { name })} onClick={remove}>
              {t("entry.removeThis")}
            </SmallButton>
          </div>
        )}
      </Group>
    );
  }

  return (
    <>
      <Message text={useMessage(path)} />
      {shown.map(draw)}
      {isOpen && (
        <div class="actions">
          {additions.map(({ label, entry }) => (
            <SmallButton key={label} name={`add ${path}`} onClick={() => add(entry)}>
              {label}
            </SmallButton>
          ))}
        </div>
      )}
    </>
  );
}

/** An age and a round amount for a new entry to start from. */
function useStart(): { age: number; amount: number } {
  const { retirementAge } = useForm().input.member;
  const amount = Number((0.1 * useOrdinarySalary()).toPrecision(1));
  return { age: Number.isInteger(retirementAge) ? retirementAge : 67, amount };
}

/** A cost is held as a negative amount, and typed as a positive one. */
function OneOffAmount({ path }: ControlProps): JSX.Element {
  const { editor, input } = useForm();
  const { t } = useWording();
  const amount = getAt(input, path) as number;
  // NaN has no sign, so the kind is remembered while the amount is half typed.
  const kind = useRef("in");
  if (amount) kind.current = amount < 0 ? "out" : "in";
  const set = (typed = NaN): void =>
    editor.set(path, kind.current === "out" || typed < 0 ? -Math.abs(typed) : typed);
  return (
    <>
      <ChoiceField
        path={path.replace("amount", "kind")}
        label={t("oneOff.kind")}
        options={["in", "out"]}
        value={kind.current}
        onChange={(chosen) => {
          kind.current = chosen;
          set(Math.abs(amount));
        }}
      />
      <InputField path={path} value={Math.abs(amount)} onChange={set} />
    </>
  );
}

function Name({ path }: ControlProps): JSX.Element {
  const { editor, input } = useForm();
  return (
    <TextField
      name={path}
      label={useWording().label(path, input)}
      value={String(getAt(input, path) ?? "")}
      maxLength={MAX_NAME}
      message={useMessage(path)}
      locked={editor.isLocked(path)}
      onChange={(name) => editor.set(path, name || undefined)}
    />
  );
}

/** A statement's pension has its amount and its first age on the first screen. */
function isOnFirstScreen(input: ProjectionInput, path: string): boolean {
  const isFirst = (who: Who): boolean =>
    Boolean(input[who]) && path.startsWith(`incomes[${incomeIndex(input, "pension", who)}]`);
  return Boolean(factsOf(input)?.asks.includes("statementPension")) && PEOPLE.some(isFirst);
}

export const LIST_CONTROLS: Controls = {
  text: Name,
  "oneOffs.amount": OneOffAmount,

  "incomes.amount"({ path }) {
    const { input } = useForm();
    const entry = { fromAge: useStart().age };
    const index = Number(/\d+/.exec(path));
    return isOnFirstScreen(input, path) ? null : <IncomeAmount {...{ index, entry }} />;
  },

  "incomes.fromAge": ({ path }) =>
    isOnFirstScreen(useForm().input, path) ? null : <InputField path={path} />,

  incomes({ path }) {
    const { input } = useForm();
    const { t, word } = useWording();
    const { age, amount } = useStart();
    const pension = word("statePension", input);
    const isCounted = (owner: unknown): boolean =>
      input.country
        ? getAt(input, `${owner ?? "member"}.statePension`) !== false
        : listOf(input.incomes).some(({ kind }) => kind === "state");
    const entries = {
      pension: { amount, fromAge: age },
      work: { kind: "work", amount: 2 * amount, fromAge: age, toAge: age + 3 },
      other: { kind: "other", amount, fromAge: age },
    };
    return (
      <>
        {isCounted("member") && <p class="hint">{t("income.counted", { pension })}</p>}
        <List
          path={path}
          offersFirst={!factsOf(input)?.asks.includes("statementPension")}
          additions={(["pension", "work", "other"] as const).map((kind) => ({
            label: t("period.add", { kind: t(`option.${kind}`) }),
            entry: entries[kind],
          }))}
          note={({ name, owner }) =>
            isCounted(owner) &&
            STATE_PENSIONS.test(String(name)) && (
              <Notice tone="warning">{t("income.twice", { pension })}</Notice>
            )
          }
        />
      </>
    );
  },

  costs({ path }) {
    const { t } = useWording();
    const { age, amount } = useStart();
    const entry = { amount: 2 * amount, fromAge: age, toAge: age + 5 };
    const name = t("cost.mortgage");
    const additions = [
      { label: t("period.add", { kind: name }), entry: { ...entry, name, index: "none" } },
      { label: t("cost.add"), entry },
    ];
    return <List {...{ path, additions }} />;
  },

  oneOffs({ path }) {
    const { t } = useWording();
    const { age, amount } = useStart();
    const additions = [
      { label: t("oneOff.addIn"), entry: { age, amount: 2 * amount } },
      { label: t("oneOff.addOut"), entry: { age, amount: -2 * amount } },
    ];
    return (
      <>
        <h3>{t("input.oneOffs")}</h3>
        <p class="hint">{t("oneOff.lead")}</p>
        <List {...{ path, additions }} />
      </>
    );
  },

  "member.periods"({ path, who }) {
    const { input } = useForm();
    const { t } = useWording();
    const { amount } = useStart();
    const { age = 0, retirementAge = 0, periods } = input[who] ?? {};
    const ends = listOf(periods).map(({ toAge, workShare = 1 }) => (workShare < 1 ? toAge : 0));
    const free = Math.max(0, ...[age, ...ends].filter(Number.isFinite));
    const entries = {
      break: { fromAge: free, toAge: free + 1, workShare: 0 },
      partTime: { fromAge: free, toAge: free + 3, workShare: 0.6 },
      extra: { fromAge: age, toAge: age + 5, workShare: 1, extraPayment: amount / 4 },
    };
    return (
      <>
        <p class="hint">{t("period.lead")}</p>
        <List
          path={path}
          additions={(["break", "partTime", "extra"] as const).map((kind) => ({
            label: t("period.add", { kind: t(`period.${kind}`) }),
            entry: entries[kind],
          }))}
          note={({ fromAge, toAge }) =>
            (Number(fromAge) < age || Number(toAge) > retirementAge) && (
              <p class="hint">{t("period.outside")}</p>
            )
          }
        />
      </>
    );
  },
};
