// Tells a file's format from its name and its first lines.
import type { Format } from './options.js';
import { unsupported } from './shared/diagnostics.js';
import { hasStartMark } from './table/marks.js';

const EXTENSIONS: readonly (readonly [RegExp, Format])[] = [
  [/\.json$/i, 'json'],
  [/\.(nerode|bin)$/i, 'binary'],
  [/\.(att|fs[ta]\.txt)$/i, 'att'],
  [/\.words$/i, 'words'],
  [/\.(table|csv|tsv|md)$/i, 'table'],
  [/\.(dot|gv)$/i, 'dot'],
  [/\.(jff|jflap)$/i, 'jflap'],
  [/\.(mata|vtf)$/i, 'mata'],
  [/\.(timbuk|tmb)$/i, 'timbuk'],
  [/\.fst$/i, 'openfst'],
];

/** The format that a file's name stands for, if it stands for one. */
export const formatOfName = (name: string): Format | undefined =>
  EXTENSIONS.find(([pattern]) => pattern.test(name))?.[1];

const BUCHI = 'a Büchi automaton, which reads infinite words; nerode models finite ones';

/** By their first bytes, as Latin-1, the files that are recognized and not read. */
const FOREIGN: readonly (readonly [RegExp, string])[] = [
  [
    /^\x1f\x8b/, // oxlint-disable-line no-control-regex
    "a gzip file, which only the command unpacks; if it is foma's binary format, use foma's write att",
  ],
  [/^PK\p{Cc}{2}/u, 'a zip file or a spreadsheet; save the table as CSV'],
  [/^##foma-net/, "foma's binary format; turn it into text with foma's write att"],
  [/^HFST3?\0/, "hfst's binary format; turn it into text with hfst-fst2txt"],
  [/^HOA: *v\d/, `the HOA format, for ${BUCHI}`],
];

export function refuseForeign(head: Uint8Array, name = ''): void {
  const what = FOREIGN.find(([pattern]) => pattern.test(String.fromCharCode(...head)))?.[1];
  if (what !== undefined) throw unsupported(`this is ${what}`);
  if (/\.ba$/i.test(name)) throw unsupported(`this is the .ba format, for ${BUCHI}`);
}

/** `isWhole` says that `head` is all of the text. */
export function formatOfText(head: string, isWhole: boolean): Format | undefined {
  const lines = head
    .split('\n')
    .slice(0, isWhole ? undefined : -1)
    .map((line) => line.trim())
    .filter((line) => line !== '');
  const code = head.replace(/^(\s|#.*|\/\/.*|\/\*[^]*?\*\/)+/, '');
  if (/^\{\s*"/.test(code)) return 'json';
  if (/^<(\?xml|!--|structure)/.test(code)) return 'jflap';
  if (/^(strict\s+)?(di)?graph\b[^{]*\{/i.test(code)) return 'dot';
  if (/^@[A-Z]{3}/.test(code)) return 'mata';
  if (/^Ops\s[^]*\sAutomaton\s/.test(code)) return 'timbuk';
  if (lines.some((line) => /^[^\s,]+,\[[^\]]*\]->\[/.test(line)))
    throw unsupported(`this is the .ba format, for ${BUCHI}`);
  if (/^<table\b|\\begin\{(tabular|array)\}/i.test(code)) return 'table';
  if (
    head
      .trimStart()
      .split('\n')
      .slice(1)
      .some((line) => hasStartMark(line) && /\S[\s,;|]/.test(line))
  )
    return 'table';
  // A list of numbers alone could as well be a word list, unless it is the one state that accepts the empty word.
  const [first = ''] = lines;
  const hasArcs = lines.some((line) => /^\d+[ \t]+\d+[ \t]+[^ \t]/.test(line));
  return /^\d+(\s|$)/.test(first) && (hasArcs || lines.join() === '0') ? 'att' : undefined;
}
