// One calculator's plan, and the way back from each change. It outlives the view that shows it.
import type { ProjectionInput } from "../../../api/calculator.js";
import { isSame, setAt } from "../../../ui/paths.js";
import { createStore } from "../../../ui/store.js";
import { factsOf } from "./countries.js";
import { editsFor, forget, type Settings, settingsOf, withEdits } from "./edits.js";
import { ACCOUNT_ONLY } from "./examples.js";
import { tiedTo } from "./fields.js";
import { COUNTRY_PATHS, type Layers, resolve, type Setup, startOf, underHost } from "./layers.js";
import { isLocked, withImplied } from "./locks.js";
import { GOAL_CHANCE, MODEL_VERSION, type Plan } from "./plan.js";
import { PlanError, readPlan } from "./saved-plan.js";

export type { Settings };

/** What the member is told after opening a plan. */
export interface Opening {
  source: "link" | "file";
  fault?: { kind: PlanError["kind"]; cause: string };
  otherModel?: boolean;
  /** The years of the country's rules, where they are no longer those that the plan was saved under. */
  otherRules?: { saved: number; now: number };
  /** Defaults have filled gaps in the plan. */
  completed?: boolean;
  /** The host's fixed values have replaced some of the plan's. */
  overruled?: boolean;
}

export interface EditorState extends Layers {
  /** Its `input` is what the layers add up to. */
  plan: Plan;
  /** The input without the member's edits. */
  host: ProjectionInput;
  /** The same, for the country and the household that the member has chosen. */
  start: ProjectionInput;
  /** Whether the member has changed anything. */
  isEdited: boolean;
  /** The input as it was before the number that is being typed, or that was typed last. */
  beforeTyping?: ProjectionInput;
  /** While a plan is being read, no figures are shown for the one that it will replace. */
  isOpening: boolean;
  opening?: Opening;
  /** The last change that was made with one tap, until the member types another. */
  undoable?: { description: string | { key: "undo.opened" | "undo.edited" }; before: Step };
  /** How often the member has started again. */
  restarts: number;
  /** The input or section that the page should open and go to. */
  wanted?: { path: string };
}

type Step = Pick<EditorState, "plan" | "edits" | "undoable">;
type Description = NonNullable<EditorState["undoable"]>["description"];

export class PlanEditor {
  readonly store = createStore<EditorState>({
    setup: { given: {} },
    edits: new Map(),
    locks: [],
    plan: { input: ACCOUNT_ONLY, goalChance: GOAL_CHANCE },
    host: ACCOUNT_ONLY,
    start: ACCOUNT_ONLY,
    isEdited: false,
    isOpening: false,
    restarts: 0,
  });
  #latestOpening?: object;
  #hostStrategy?: Plan["strategy"];
  /** The field that is being typed in, until it is left. */
  typedPath?: string;

  get plan(): Plan {
    return this.store.get().plan;
  }

  isLocked(path: string): boolean {
    return isLocked(this.store.get().locks, path);
  }

  /** What a field sets. */
  set(path: string, value: unknown): void {
    const { plan, beforeTyping } = this.store.get();
    const isSameField = path === this.typedPath;
    this.#commit(this.#changed([{ field: path, value }]), isSameField ? beforeTyping : plan.input);
    this.typedPath = path;
  }

  /** A change that needs no Undo, since the same control takes it back. */
  change(changes: Settings | Partial<Plan>): void {
    this.#commit(this.#changed(changes));
  }

  /** The same for one input, and then on to the field at `next`. */
  choose(field: string, value: unknown, next?: string): void {
    this.change([{ field, value }]);
    if (next) this.reveal(next);
  }

  /** A change made with one tap. The page says `description`, and offers to undo it. */
  apply(description: Description, changes: Settings | Partial<Plan>): void {
    this.#commitUndoably(description, this.#changed(changes));
  }

  /** Lays part of an input over the plan. */
  edit(changes: object): void {
    this.apply({ key: "undo.edited" }, settingsOf(changes));
  }

  undo(): void {
    const before = this.store.get().undoable?.before;
    if (before) this.#update({ ...before, opening: undefined });
  }

  dismiss(notice: "undoable" | "opening" | "wanted"): void {
    this.#update({ [notice]: undefined });
  }

  startAgain(description: string): void {
    const { host, restarts } = this.store.get();
    const isSameMoney = isSame(host.country, this.plan.input.country);
    const currency = isSameMoney ? this.plan.currency : undefined;
    const plan = { input: host, goalChance: GOAL_CHANCE, strategy: this.#hostStrategy, currency };
    this.#commitUndoably(description, { plan, edits: new Map() });
    this.#update({ opening: undefined, restarts: restarts + 1 });
  }

  /** Opens the section that holds `path`, and puts the focus on its field. */
  reveal(path: string): void {
    this.#update({ wanted: { path } });
  }

  /** A host's change. It overrides the member's own edit at `forced`, or all of them if that is "input". */
  setUp(setup: Setup, forced = ""): void {
    const { edits } = this.store.get();
    const tied =
      forced === "country" ? COUNTRY_PATHS : tiedTo(forced).filter((it) => it !== "country");
    const kept = forced === "input" ? new Map() : forget(edits, forced, ...tied);
    this.#update({ setup, edits: kept, undoable: undefined, beforeTyping: undefined });
  }

  chooseAsHost(strategy: Plan["strategy"]): void {
    this.#hostStrategy = strategy;
    this.#update({ plan: { ...this.plan, strategy } });
  }

  lock(locks: readonly string[]): void {
    this.#update({ locks: withImplied(locks), beforeTyping: undefined });
  }

  /** Replaces the plan with a saved one. If that cannot be read, the plan stays as it is. */
  async open(saved: unknown, source: Opening["source"]): Promise<boolean> {
    const attempt = {};
    this.#latestOpening = attempt;
    this.#update({ isOpening: true });
    const read = await Promise.resolve(saved)
      .then(readPlan)
      .catch((error: Error) => error);
    if (attempt !== this.#latestOpening) return false;
    if (read instanceof Error) {
      const kind = read instanceof PlanError ? read.kind : "damaged";
      this.#update({ opening: { source, fault: { kind, cause: read.message } }, isOpening: false });
      return false;
    }
    const { plan, edited, modelVersion, rulesYear, completed } = read;
    const { setup, locks, isEdited } = this.store.get();
    const opened = { plan, edits: editsFor(setup, plan.input, edited) };
    if (isEdited) this.#commitUndoably({ key: "undo.opened" }, opened);
    else this.#commit(opened);
    const now = factsOf(plan.input)?.year;
    const opening = {
      source,
      otherModel: modelVersion !== MODEL_VERSION,
      otherRules: rulesYear && now && rulesYear !== now ? { saved: rulesYear, now } : undefined,
      completed,
      overruled: !isSame(underHost(plan.input, setup, locks), plan.input),
    };
    this.#update({ opening, isOpening: false });
    return true;
  }

  #changed(changes: Settings | Partial<Plan>): Pick<EditorState, "plan" | "edits"> {
    const state = this.store.get();
    if ("length" in changes) {
      const isMoving = changes.some(({ field }) => field === "country");
      const plan = isMoving ? setAt(state.plan, "currency", undefined) : state.plan;
      return { plan, edits: withEdits(state, changes).edits };
    }
    const edits = changes.input ? editsFor(state.setup, changes.input) : state.edits;
    return { plan: { ...state.plan, ...changes }, edits };
  }

  #commit(changes: Partial<EditorState>, beforeTyping?: ProjectionInput): void {
    this.typedPath = undefined;
    this.#update({ isEdited: true, undoable: undefined, beforeTyping, ...changes });
  }

  #commitUndoably(description: Description, changes: Partial<EditorState>): void {
    const { plan, edits, undoable } = this.store.get();
    this.#commit(changes);
    // The second click of a double click changes nothing, and is no step.
    const isStep = !isSame(plan, this.plan);
    this.#update({
      undoable: isStep ? { description, before: { plan, edits, undoable } } : undoable,
    });
  }

  #update(changes: Partial<EditorState>): void {
    const old = this.store.get();
    const state = { ...old, ...changes };
    const { setup, locks } = state;
    if (changes.plan || changes.edits || changes.setup || changes.locks) {
      const input = resolve(state);
      const { pinned } = state.plan;
      state.start = startOf(state);
      state.plan = { ...state.plan, input: isSame(input, old.plan.input) ? old.plan.input : input };
      const held = pinned && underHost(pinned.input, setup, locks);
      if (pinned && held && held !== pinned.input) state.plan.pinned = { ...pinned, input: held };
    }
    if (changes.setup || changes.locks) state.host = resolve({ setup, locks, edits: new Map() });
    this.store.set(state);
  }
}
