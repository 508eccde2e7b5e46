// The parts of a chart.
import { escapeMarkup, visible } from '../formats/shared/markup.js';

/** The palette of Okabe and Ito, which colour-blind readers can tell apart. */
export const COLOURS = [
  '#0072b2',
  '#d55e00',
  '#009e73',
  '#cc79a7',
  '#e69f00',
  '#56b4e9',
  '#000000',
  '#777777',
];
export const WIDTH = 760;

export const fixed = (value: number): string => value.toFixed(1);

export function text(x: number, y: number, content: string, attributes = ''): string {
  return `<text x="${fixed(x)}" y="${fixed(y)}" ${attributes}>${escapeMarkup(visible(content))}</text>`;
}

export const line = (x1: number, y1: number, x2: number, y2: number, stroke = '#e2e6ea'): string =>
  `<path d="M${fixed(x1)} ${fixed(y1)}L${fixed(x2)} ${fixed(y2)}" stroke="${stroke}"/>`;

export const logScale =
  (least: number, most: number, from: number, to: number) =>
  (value: number): number =>
    from + ((to - from) * Math.log(value / least)) / Math.log(most / least);

export function frame(
  title: string,
  height: number,
  contenders: readonly string[],
  parts: readonly string[],
): string {
  let x = 16;
  const legend = contenders.map((name, index) => {
    const entry = `<rect x="${x}" y="39" width="10" height="10" fill="${COLOURS[index % COLOURS.length]}"/>${text(x + 15, 48, name)}`;
    x += 36 + 6.5 * name.length;
    return entry;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" font-family="Helvetica, Arial, sans-serif" font-size="12" fill="#1d2329">
<rect width="100%" height="100%" fill="#fff"/>
${[text(16, 24, title, 'font-size="15" font-weight="bold"'), ...legend, ...parts].join('\n')}
</svg>
`;
}
