import type { JSX } from "preact";
export function changePlan(changes: object): void {
  console.info(changes);
}
export function PlanView(_: { isShown: boolean; opened: unknown }): JSX.Element | null {
  return null;
}
