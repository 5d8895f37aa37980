// The tailored rule as a picture: the fund to hold at each age and balance.
import type { JSX } from "preact";
import type { StrategyResult, TailoredBand, TailoredResult } from "../../../../api/calculator.js";
import { BottomAxis, fitAxis, LeftAxis } from "../../../../charts/axes.js";
import type { TableData } from "../../../../charts/data-table.js";
import { Figure, type Key, Plot, type Readout } from "../../../../charts/figure.js";
import { useFormat, useTexts } from "../../../../ui/context.js";
import { useMeasure } from "../../../../ui/hooks.js";

/** The share in shares, in percent, at which each shade starts. */
const SHADES = [0, 20, 40, 60, 80];
/** The balances that the arrow keys step through. */
const LEVELS = 24;

const shadeOf = (equities: number): number =>
  SHADES.filter((start) => Math.round(100 * equities) >= start).length - 1;

export function RuleMap(props: {
  rule: TailoredResult["rule"];
  path: StrategyResult["path"];
  isCouple: boolean;
  fundName(band: TailoredBand): string;
}): JSX.Element {
  const { rule, path, fundName } = props;
  const t = useTexts();
  const format = useFormat();
  const [box, { width, em }] = useMeasure<HTMLDivElement>();
  const firstAge = rule[0]?.age ?? 0;
  const [top, bottom] = [2 * em, 16 * em];

  const balanceAxis = { label: t("lasting.balance"), format: format.compactMoney, min: 0 };
  const reach = path.map(({ balance }) => 1.3 * balance.p75);
  const y = fitAxis(balanceAxis, [0, ...reach], 5, true);
  const highest = y.scale.range([bottom, top]).domain()[1] ?? 1;
  const left = y.margin * em;
  const ageAxis = { label: t("lasting.age"), format: format.number, whole: true };
  const x = fitAxis(ageAxis, [firstAge, firstAge + rule.length], Math.ceil(width / em / 5), false);
  x.scale.range([left, width - em]);

  const rectangle = (age: number, from: number, to: number): string =>
    `M${x.scale(age)} ${y.scale(from)}H${x.scale(age + 1)}V${y.scale(to)}H${x.scale(age)}Z`;
  const areas = SHADES.map(() => "");
  for (const { age, bands } of rule) {
    bands.forEach(({ from, equities }, i) => {
      const to = Math.min(highest, bands[i + 1]?.from ?? highest);
      if (from < to) areas[shadeOf(equities)] += rectangle(age, from, to);
    });
  }
  const typical = path.map(({ age, balance }) => `${x.scale(age)} ${y.scale(balance.p50)}`);
  const today = path[0]?.balance.p50 ?? 0;

  const keys: Key[] = [
    ...SHADES.map((start, shade): Key => {
      const [low, high] = [start / 100, ((SHADES[shade + 1] ?? 101) - 1) / 100];
      const label = t("tailored.map.shade", {
        low: format.percent(low),
        high: format.percent(high),
      });
      return { label, look: `region shade${shade}`, shape: "area" };
    }).filter((_, shade) => areas[shade]),
    { label: t("tailored.map.typical"), look: "rule", shape: "line" },
  ];

  const step = highest / LEVELS;
  const within = (place: number, count: number): number =>
    Math.max(0, Math.min(count - 1, Math.floor(place)));
  const indexOf = (age: number, balance: number): number =>
    within(balance / step, LEVELS) * rule.length + within(age - firstAge, rule.length);
  const start = indexOf(firstAge, today);
  const pointAt = (index: number): { age: number; balance: number } => ({
    age: firstAge + (index % rule.length),
    // The member's own cell is read at their own balance, so that it agrees with the card.
    balance:
      index === start
        ? today
        : Number(((Math.floor(index / rule.length) + 0.5) * step).toPrecision(2)),
  });
  const readout = (index: number): Readout => {
    const { age, balance } = pointAt(index);
    const band = rule[age - firstAge]?.bands.filter(({ from }) => from <= balance).at(-1);
    return {
      heading: t("tailored.map.point", { age, balance: format.money(balance) }),
      lines: band ? [{ label: t("tailored.map.fund"), value: fundName(band) }] : [],
      x: x.scale(age),
      y: top,
    };
  };
  const table = (): TableData => ({
    columns: [
      { label: ageAxis.label },
      { label: t("tailored.map.from"), format: format.money },
      { label: t("tailored.map.fund") },
    ],
    rows: rule.flatMap(({ age, bands }) =>
      bands.map((band) => [age, Number(band.from.toPrecision(3)), fundName(band)]),
    ),
  });

  return (
    <Figure
      title={t("tailored.map")}
      note={t(props.isCouple ? "tailored.map.coupleNote" : "tailored.map.note")}
      keys={keys}
      table={table}
    >
      <Plot
        {...{ box, width, readout, start }}
        title={t("tailored.map")}
        height={bottom + 2.6 * em}
        count={LEVELS * rule.length}
        stepDown={-rule.length}
        indexAt={(across, down) => indexOf(x.scale.invert(across), y.scale.invert(down))}
        marker={(index) => {
          const { age, balance } = pointAt(index);
          const centre = { cx: x.scale(age + 0.5), cy: y.scale(balance) };
          return <circle class="cursor strong" {...centre} r={0.35 * em} />;
        }}
      >
        <LeftAxis axis={y} label={balanceAxis.label} left={left} right={left} em={em} />
        {areas.map((area, shade) => (
          <path key={shade} class={`region shade${shade}`} d={area} />
        ))}
        <BottomAxis axis={x} label={ageAxis.label} y={bottom} em={em} />
        <path class="rule-halo" d={`M${typical.join("L")}`} />
        <path class="rule" d={`M${typical.join("L")}`} />
        <circle class="badge" cx={left} cy={y.scale(today)} r={0.4 * em} />
        <text class="rule-label" x={left + 0.6 * em} y={y.scale(today) - 0.9 * em}>
          {t("tailored.map.you")}
        </text>
      </Plot>
    </Figure>
  );
}
