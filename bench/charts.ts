// The two charts, as SVG, on logarithmic axes.
import { svg } from '#measure';
import { NATIVE_PEERS } from './contest.js';
import type { Row } from './report.js';

const { COLOURS, fixed, frame, line, logScale, text, WIDTH } = svg;

const distinct = (rows: readonly Row[], key: string): string[] => [
  ...new Set(rows.map((row) => String(row[key]))),
];

/** A bar for each workload and contender, from the faster native peer to its own speed. Null if there was no peer. */
export function ratioChart(all: readonly Row[]): string | null {
  const largest = (row: Row): boolean =>
    !all.some((other) => other.workload === row.workload && Number(other.states) > Number(row.states));
  const rows = all.filter(
    (row) => largest(row) && row.firstRatio !== undefined && !NATIVE_PEERS.includes(String(row.contender)),
  );
  if (rows.length === 0) return null;
  const contenders = distinct(rows, 'contender');
  const ratios = rows.map(({ firstRatio }) => Number(firstRatio));
  const [least, most] = [Math.min(1, ...ratios) / 1.6, Math.max(2, ...ratios) * 1.25];
  const x = logScale(least, most, 140, WIDTH - 24);
  const bars: string[] = [];
  let y = 68;
  for (const workload of distinct(rows, 'workload')) {
    const own = rows.filter((row) => row.workload === workload);
    bars.push(text(16, y + 6 * own.length + 3, workload));
    for (const { contender, firstRatio: ratio } of own) {
      const [from, to] = [x(1), x(Number(ratio))];
      const colour = COLOURS[contenders.indexOf(String(contender)) % COLOURS.length];
      bars.push(
        `<rect x="${fixed(Math.min(from, to))}" y="${y}" width="${fixed(Math.abs(to - from))}" height="10" fill="${colour}"/>`,
      );
      bars.push(
        text(Math.max(from, to) + 4, y + 9, `${Number(Number(ratio).toPrecision(2))}×`, 'font-size="11"'),
      );
      y += 12;
    }
    y += 10;
  }
  const ticks = [0.001, 0.01, 0.1, 0.5, 1, 2, 5, 10, 20, 50, 100].filter(
    (tick) => tick >= least && tick <= most,
  );
  const grid = ticks.map(
    (tick) =>
      line(x(tick), 62, x(tick), y - 4, tick === 1 ? '#1d2329' : undefined) +
      text(x(tick), y + 10, `${tick}×`, 'text-anchor="middle"'),
  );
  return frame('Speed of a first call, relative to the fastest native peer', y + 24, contenders, [
    ...grid,
    ...bars,
  ]);
}

/** Time against size, in a panel for each workload. Null if there was only one size. */
export function scalingChart(all: readonly Row[]): string | null {
  const rows = all.filter(({ warmMs }) => warmMs !== undefined);
  const [workloads, contenders] = [distinct(rows, 'workload'), distinct(rows, 'contender')];
  if (
    !workloads.some(
      (workload) =>
        distinct(
          rows.filter((row) => row.workload === workload),
          'states',
        ).length > 1,
    )
  )
    return null;
  const decades = (key: string, slack: number): number[] => {
    const logs = rows.map((row) => Math.log10(Number(row[key])));
    const first = Math.floor(Math.min(...logs) + slack);
    return Array.from(
      { length: Math.ceil(Math.max(...logs) - slack) - first + 1 },
      (_, index) => first + index,
    );
  };
  const [sizes, times] = [decades('states', 0.3), decades('warmMs', 0)];
  const parts = workloads.flatMap((workload, panel) => {
    const [left, top] = [64 + 376 * (panel % 2), 84 + 290 * Math.floor(panel / 2)];
    const x = logScale(10 ** sizes[0] / 2, 2 * 10 ** sizes[sizes.length - 1], left, left + 300);
    const y = logScale(10 ** times[0], 10 ** times[times.length - 1], top + 230, top);
    const curves = contenders.map((contender, index) => {
      const points = rows
        .filter((row) => row.workload === workload && row.contender === contender)
        .map((row) => `${fixed(x(Number(row.states)))} ${fixed(y(Number(row.warmMs)))}`);
      const style = `fill="none" stroke="${COLOURS[index % COLOURS.length]}" stroke-linecap="round"`;
      return `<polyline points="${points.join(' ')}" ${style} stroke-width="2"/><path d="${points.map((point) => `M${point}h0`).join('')}" ${style} stroke-width="6"/>`;
    });
    return [
      text(left, top - 10, workload, 'font-weight="bold"'),
      ...times.map(
        (power) =>
          line(left, y(10 ** power), left + 300, y(10 ** power)) +
          text(
            left - 6,
            y(10 ** power) + 4,
            power < 3 ? `${Number(`1e${power}`)} ms` : `${10 ** (power - 3)} s`,
            'text-anchor="end"',
          ),
      ),
      ...sizes.map((power) =>
        text(x(10 ** power), top + 246, `10${'⁰¹²³⁴⁵⁶⁷⁸⁹'[power]}`, 'text-anchor="middle"'),
      ),
      ...curves,
    ];
  });
  return frame(
    'Time against the number of states',
    56 + 290 * Math.ceil(workloads.length / 2),
    contenders,
    parts,
  );
}
