import { COLOURS, fixed, frame, text, WIDTH } from './svg.js';
import { cellOf } from './table.js';
import type { Result } from './variants.js';

const [LEFT, TOP, ROW_HEIGHT] = [124, 44, 26];

/** A bar for the time of each variant, as SVG. */
export function timeChart(title: string, results: readonly Result[]): string {
  const longest = Math.max(...results.map(({ ms = 0 }) => ms));
  const parts = results.flatMap(({ variant, ms, note = '' }, index) => {
    const [y, width] = [
      TOP + ROW_HEIGHT * index,
      ms === undefined ? 0 : ((WIDTH - LEFT - 90) * ms) / longest,
    ];
    return [
      text(16, y + 13, variant),
      `<rect x="${LEFT}" y="${y}" width="${fixed(width)}" height="18" fill="${COLOURS[0]}"/>`,
      text(LEFT + width + 6, y + 13, ms === undefined ? note : `${cellOf(ms)} ms`),
    ];
  });
  return frame(title, TOP + ROW_HEIGHT * results.length + 10, [], parts);
}
