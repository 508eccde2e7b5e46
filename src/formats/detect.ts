// Tells a file's format from its name and its first lines.
import { isArcList } from './arcs/detect.js';
import type { Format } from './options.js';
import { unsupported } from './shared/diagnostics.js';
import { hasStartMark } from './shared/typed/marks.js';
import { statementsIn } from './shared/typed/statements.js';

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
  [/\.arcs$/i, 'arcs'],
  [/\.aut$/i, 'aut'],
  [/\.ba$/i, 'ba'],
];

/** The format that a file's name stands for, if it stands for one. */
export const formatOfName = (name: string): Format | undefined =>
  EXTENSIONS.find(([pattern]) => pattern.test(name))?.[1];

/** By their first bytes, as Latin-1, the files that are recognized and not read. */
const FOREIGN: readonly (readonly [RegExp, string])[] = [
  [
    /^\p{Cc}\x8b/u,
    "a gzip file, which only the command unpacks; if it is foma's binary format, use foma's write att",
  ],
  [/^PK\p{Cc}{2}/u, 'a zip file or a spreadsheet; unpack it, or save the table as CSV'],
  [/^\xd0\xcf\p{Cc}\xe0/u, 'a spreadsheet or another file of Office; save the table as CSV'],
  [/^\xfd7zXZ/, 'an xz file; unpack it first'],
  [/^BZh[1-9](1AY&SY|\p{Cc}rE8P)/u, 'a bz2 file; unpack it first'],
  [/^\(\xb5\/\xfd/, 'a zstd file; unpack it first'],
  [/^(7z\xbc\xaf|Rar!\p{Cc}|[^]{257}ustar[\0 ])/u, 'an archive of 7z, rar or tar; unpack it first'],
  [/^(\\\xf3\xb2~|\\QV\0)/, "a FAR file, OpenFst's archive; take an FST out of it with farextract"],
  [/^t\xfb\xb2~/, "a binary symbol table of OpenFst's, not an automaton"],
  [/^%PDF-/, 'a PDF file; nerode reads the source of a drawing, such as DOT'],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, 'a picture; nerode reads the source of a drawing, such as DOT'],
  [/^##foma-net/, "foma's binary format; turn it into text with foma's write att"],
  [/^HFST3?\0/, "hfst's binary format; turn it into text with hfst-fst2txt"],
  [
    /^HOA: *v\d/,
    'the HOA format, for a Büchi automaton, which reads infinite words; nerode models finite ones',
  ],
];

/** How many bytes `refuseForeign` looks at. */
export const MAGIC_BYTES = 264;

export function refuseForeign(head: Uint8Array): void {
  const what = FOREIGN.find(([pattern]) => pattern.test(String.fromCharCode(...head)))?.[1];
  if (what !== undefined) throw unsupported(`this is ${what}`);
}

/** Whether the line is a statement such as `start: q0`. */
const statesStart = (line: string): boolean =>
  statementsIn(line)?.some(({ role, isBare }) => role === 'start' && !isBare) ?? false;

const ATT_LINE = /^\d+(?:\t\d+\t([^\t]+)\t\1)?(?:\t\d+\.\d+)?$/;
const AUT_ARC = /^\(\s*\d+\s*,.*,\s*\d+\s*\)$/;
const BA_ARC = /^[^,]+,(\s*\[.*\]\s*|[^,]+)->/;

/** The formats whose file names leave something open. */
export const isVague = (named: Format): boolean => named === 'table' || named === 'aut' || named === 'ba';

/** A name such as .csv suits states as rows and arcs as rows, and .aut and .ba are given to automata of other formats too. */
export function formatOfVagueName(named: Format, head: string, isWhole: boolean): Format {
  if (named === 'table') return isArcList(head, isWhole) ? 'arcs' : 'table';
  const shown = formatOfText(head, isWhole) ?? named;
  if (shown !== 'arcs' && shown !== 'table') return shown;
  // The arcs of aut and ba also pass for typed ones. But neither has a header, a start arrow or a statement.
  const lines = head.split('\n').map((line) => line.trim());
  const isTyped =
    /^(\| )?(state|from)[ ,\t]/.test(head) || lines.some((line) => /^(->|→)/.test(line) || statesStart(line));
  return lines.some((line) => AUT_ARC.test(line) || BA_ARC.test(line)) && !isTyped ? named : shown;
}

/** Just a truth value; or tracks such as `msd_2 {0,1}`, and then a state with its output. */
function isWalnut(lines: readonly string[]): boolean {
  const [first = '', second] = lines.filter((line) => !line.startsWith('#'));
  if (second === undefined) return first === 'true' || first === 'false';
  return first.replace(/\{[-+\d,\s]+\}|\b[ml]sd\w*/g, '').trim() === '' && /^\d+\s+[-+]?\d+$/.test(second);
}

/** Arcs whose states are in brackets or are numbers, and nothing else but such states. */
function isBa(lines: readonly string[]): boolean {
  const isState = (text: string): boolean => /^(\[.*\]|\d+)$/.test(text);
  const isArc = (line: string): boolean => {
    const states = line.slice(line.indexOf(',') + 1).split('->');
    return line.indexOf(',') > 0 && states.length === 2 && states.every(isState);
  };
  return lines.some(isArc) && lines.every((line) => isArc(line) || isState(line));
}

/** `isWhole` says that `head` is all of the text. */
export function formatOfText(head: string, isWhole: boolean): Format | undefined {
  const untrimmed = head
    .split('\n')
    .slice(0, isWhole ? undefined : -1)
    .filter((line) => line.trim() !== '');
  const lines = untrimmed.map((line) => line.trim());
  const code = head.replace(/^(\s|#.*|\/\/.*|\/\*[^]*?\*\/)+/, '');
  if (/^\{\s*"/.test(code)) return 'json';
  if (/^<(\?xml|!--|structure)/.test(code)) return 'jflap';
  if (/^(strict\s+)?(di)?graph\b[^{]*\{/i.test(code)) return 'dot';
  if (/^@[A-Z]{3}/.test(code)) return 'mata';
  if (/^Ops\s[^]*\bAutomaton\s|^Ops[ \t]+\S+:\d|^Automaton\b[^]*\nFinal States\b/.test(code)) return 'timbuk';
  if (/^des\s*\(\s*\d/.test(code)) return 'aut';
  if (isWalnut(lines)) return 'walnut';
  if (isBa(lines)) return 'ba';
  if (/^<table\b|\\begin\{(tabular|array)\}/i.test(code)) return 'table';
  // As fstprint and nerode write it, a symbol may be any text, even a space or what looks like a mark.
  if (/^\d+\t\d+\t/m.test(head) && untrimmed.every((line) => ATT_LINE.test(line))) return 'att';
  const isMarked = head
    .trimStart()
    .split('\n')
    .slice(1)
    .some((line) => hasStartMark(line) && /\S[\s,;|]/.test(line));
  const isStated = lines.some(statesStart);
  // A list of numbers alone could as well be a word list, unless it is the one state that accepts the empty word.
  const [first = ''] = lines;
  const hasArcs = lines.some((line) => /^\d+[ \t]+\d+[ \t]+[^ \t]/.test(line));
  if (!isMarked && !isStated && /^\d+(\s|$)/.test(first) && (hasArcs || lines.join() === '0')) return 'att';
  if (isArcList(head, isWhole)) return 'arcs';
  return isMarked || isStated ? 'table' : undefined;
}
