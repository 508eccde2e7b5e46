// Takes off Markdown, LaTeX and HTML, and leaves the text that they show.
import { withoutBold } from './cells.js';
import { decodeEntities, withoutTags } from './html.js';
import { lineEndsOf } from '../lines.js';

const COMMANDS = new Map(
  Object.entries({
    '→': 'rightarrow to Rightarrow longrightarrow rightarrowtail',
    '←': 'leftarrow gets',
    '↔': 'leftrightarrow',
    '*': 'ast star',
    '∅': 'emptyset varnothing phi Phi varphi',
    ε: 'epsilon varepsilon',
    λ: 'lambda',
    δ: 'delta',
    Σ: 'Sigma',
    '\\': 'backslash setminus',
    '': 'hline toprule midrule bottomrule left right quad centering',
  }).flatMap(([shown, names]) => names.split(' ').map((name) => [name, shown])),
);

const withoutLatex = (text: string): string =>
  text
    .replace(/\\(?:text|math)[a-z]*\{([^{}]*)\}/g, '$1')
    .replace(/\\([A-Za-z]+)/g, (whole, name: string) => COMMANDS.get(name) ?? whole)
    .replace(/[_^]\{(\w+|\*)\}/g, '$1')
    .replace(/\\([{}*_#%])/g, '$1');

const plain = (text: string): string =>
  decodeEntities(
    withoutBold(
      withoutLatex(withoutTags(text, ' '))
        .replace(/\$([^$]+)\$|\\\((.+?)\\\)/g, (_, one?: string, other?: string) =>
          (one ?? other ?? '').trim().replace(/[_^]|\\[,; ]/g, ''),
        )
        .replace(/`([^`]+)`/g, '$1'),
    ),
  )
    .replace(/\u00a0/g, ' ')
    .replace(/\ufe0f/g, '');

/** Quoted names and classes stay as they are. */
export const undecorated = (text: string): string =>
  /[\\$`*<&{\u00a0]|\ufe0f/.test(text)
    ? text.replace(
        /("[^"]*"?|\[(?:\\.|[^\]\s\\])*\]?)|[^"[]+/g,
        (piece, kept?: string) => kept ?? plain(piece),
      )
    : text;

/** Rewrites the tables of HTML and LaTeX with bars, as Markdown has them. Every row stays on the line where it began. */
export function withBars(text: string): string {
  const barred = (cells: readonly string[], whole: string): string =>
    `|${cells.map((cell) => cell.replace(/\s+/g, ' ').replaceAll('|', '\\|')).join('|')}|${lineEndsOf(whole) || '\n'}`;
  if (/<tr\b/i.test(text.replace(/"[^"\n]*"/g, '')))
    return text
      .replace(
        /<tr\b(?:(?!<tr\b)[^])*?<\/tr>\n?/gi,
        (row) => `\n${barred(row.split(/<t[dh]\b[^>]*>/i).slice(1), row.trimEnd())}`,
      )
      .replace(/\n\n\|/g, '\n|');
  if (!/^[^"\n]*\\begin\{(tabular|array)\}/m.test(text)) return text;
  return text.replace(/^.*$/gm, (line) =>
    line.includes('&')
      ? barred(
          line
            .replace(/\\begin\{\w+\}\{[^{}]*\}|\\\\.*|\\end\{.*/g, '')
            .replace(/(?<=\w)_(?=\w)/g, '')
            .split('&'),
          '',
        ).trimEnd()
      : '',
  );
}
