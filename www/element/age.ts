// An age from two days of the calendar. Nothing here reads the clock.

export interface Day {
  year: number;
  month: number;
  day: number;
}

export function isRealDay({ year, month, day }: Day): boolean {
  const date = new Date(Date.UTC(year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
}

/** A day written as 2026-12-31. */
export function parseDay(text: string): Day | undefined {
  const [year, month, day] = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text.trim())?.slice(1) ?? [];
  const parsed = { year: Number(year), month: Number(month), day: Number(day) };
  return isRealDay(parsed) ? parsed : undefined;
}

/** In completed years. In a common year, someone born on 29 February turns on 1 March. */
export function ageOn(date: Day, birth: Day): number {
  const hadBirthday = (date.month - birth.month || date.day - birth.day) >= 0;
  return date.year - birth.year - (hadBirthday ? 0 : 1);
}
