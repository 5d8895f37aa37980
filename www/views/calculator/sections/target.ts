import type { ProjectionInput } from "../../../api/calculator.js";

/** A round amount to start a target income from: 70% of pay, less a fifth if it is after tax. */
export function suggestedTarget(
  { member, partner }: ProjectionInput,
  ordinarySalary: number,
): number {
  const pay = member.salary + (partner?.salary ?? 0) || ordinarySalary;
  const share = (member.targetRate || 0.7) * (member.targetBasis === "net" ? 0.8 : 1);
  return Number((pay * share).toPrecision(2));
}
