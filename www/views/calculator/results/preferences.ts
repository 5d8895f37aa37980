// How the results are shown, and whom a report is for. None of it enters a link or a saved plan.
import { createStore, type Store, useStore } from "../../../ui/store.js";
import type { PlanEditor } from "../state/plan-editor.js";
import type { View } from "./headline.js";

export interface Preferences extends View {
  client?: string;
  adviser?: string;
  /** The address of an image. */
  logo?: string;
}

const stores = new WeakMap<PlanEditor, Store<Preferences>>();

function storeOf(editor: PlanEditor): Store<Preferences> {
  const store = createStore<Preferences>({ period: "month", afterTax: true });
  let { restarts } = editor.store.get();
  // "Start again" is for the next client, of the same adviser.
  editor.store.subscribe(() => {
    if (restarts === editor.store.get().restarts) return;
    restarts = editor.store.get().restarts;
    store.set({ ...store.get(), client: undefined });
  });
  stores.set(editor, store);
  return store;
}

/** Each calculator has its own, for as long as it has its plan. */
export function usePreferences(
  editor: PlanEditor,
): [Preferences, (changes: Partial<Preferences>) => void] {
  const store = stores.get(editor) ?? storeOf(editor);
  return [useStore(store), (changes) => store.set({ ...store.get(), ...changes })];
}
