// Lays out an explanation as text, or as one page that needs no other file.
import { escapeMarkup } from '../formats/shared/markup.js';
import { EQUIVALENT, type Section } from './sections.js';

export interface Picture {
  readonly caption: string;
  /** From `draw`, which escapes what it is given. */
  readonly svg?: string | undefined;
}

function tableText(table: readonly (readonly string[])[]): string {
  const widths = table[0].map((_, column) => Math.max(...table.map((row) => row[column]?.length ?? 0)));
  return table
    .map((row) => `\n  ${row.map((cell, column) => cell.padEnd(widths[column])).join('  ')}`.trimEnd())
    .join('');
}

export const asText = (sections: readonly Section[]): string =>
  sections
    .map(({ title, text, table }) => `${title}\n  ${text}\n${table ? `${tableText(table)}\n` : ''}`)
    .join('\n');

const STYLE = `
body { font: 16px/1.5 system-ui, sans-serif; color: #1d2329; background: #fff; max-width: 60rem; margin: 2rem auto; padding: 0 1rem }
h1 { font-size: 1.5rem; overflow-wrap: anywhere }
h2 { font-size: 1.15rem; margin: 2rem 0 0 }
p { margin: .25rem 0 .75rem }
figure { margin: 1.5rem 0 }
figcaption { color: #55606b }
svg { max-width: 100%; height: auto }
.scroll { overflow-x: auto }
th:first-child { position: sticky; left: 0; background: #fff }
table { border-collapse: collapse; font-family: ui-monospace, monospace; font-size: .9rem }
th, td { padding: .25rem .75rem; text-align: left; white-space: pre }
td { border: 1px solid #d5dbe1 }
.same { background: #f7d488 }`;

function tableHtml([header, ...rows]: readonly (readonly string[])[]): string {
  const cell = (text: string, column: number): string =>
    column === 0
      ? `<th scope="row">${escapeMarkup(text)}</th>`
      : `<td${text === EQUIVALENT ? ' class="same"' : ''}>${escapeMarkup(text)}</td>`;
  const head = header.map((text) => `<th scope="col">${escapeMarkup(text)}</th>`).join('');
  return `<div class="scroll" tabindex="0"><table>\n<tr>${head}</tr>\n${rows.map((row) => `<tr>${row.map(cell).join('')}</tr>\n`).join('')}</table></div>`;
}

const figureHtml = ({ caption, svg = '' }: Picture): string =>
  `<figure><figcaption>${escapeMarkup(caption)}</figcaption>${svg.slice(svg.indexOf('<svg')).replace(/ id="\w+"/g, '')}</figure>`;

export const sectionsHtml = (sections: readonly Section[]): string =>
  sections
    .map(
      ({ title, text, table }) =>
        `<section><h2>${escapeMarkup(title)}</h2><p>${escapeMarkup(text)}</p>${table ? tableHtml(table) : ''}</section>`,
    )
    .join('\n');

export function asHtml(
  heading: string,
  sections: readonly Section[],
  [before, after]: readonly Picture[],
): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeMarkup(heading)}</title>
<style>${STYLE}</style>
<h1>${escapeMarkup(heading)}</h1>
${[figureHtml(before), figureHtml(after), sectionsHtml(sections)].join('\n')}
</html>
`;
}
