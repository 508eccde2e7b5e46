// What people write on arcs: lists such as `a,b`, and classes such as `[a-z]`.
import type { AlphabetSymbol } from '../../../alphabet/alphabet.js';
import { type CodePointRange, CodePointSet, SURROGATES } from '../../../alphabet/code-point-set.js';
import { show } from '../../../support/errors.js';
import type { ParseOptions } from '../../options.js';
import { warn } from '../diagnostics.js';
import type { EpsilonTest } from '../reading/epsilon.js';

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };
const MEMBER = String.raw`\\u\{(?:10|[\da-fA-F])?[\da-fA-F]{1,4}\}|\\[nrt]|\\[^\p{L}\d]|[^\\\]]`;
const RANGE = new RegExp(`(${MEMBER})(?:-(${MEMBER}))?`, 'guy');

function codePointOfMember(member: string): number {
  if (member.startsWith('\\u{')) return parseInt(member.slice(3), 16);
  const character = member.startsWith('\\') ? (ESCAPES[member.slice(1)] ?? member.slice(1)) : member;
  return character.codePointAt(0) ?? 0;
}

/** Reads a class such as `[a-z_]` or `[^\n]`, as `CodePointSet.toString` writes it. Null for any other text. */
export function readClass(text: string): CodePointSet | null {
  const [, negated, body] = /^\[(\^?)(.*)\]$/su.exec(text) ?? [];
  if (body === undefined) return null;
  const matches = [...body.matchAll(RANGE)];
  const ranges = matches.map(([, first, last]): CodePointRange => [
    codePointOfMember(first),
    codePointOfMember(last ?? first),
  ]);
  const whole = matches.reduce((length, [match]) => length + match.length, 0) === body.length;
  if (!whole || ranges.some(([first, last]) => first > last)) return null;
  const listed = CodePointSet.fromRanges(ranges);
  const set = (negated ? listed.complement() : listed).difference(SURROGATES);
  return set.size > 0 ? set : null;
}

/** Reads one range of any two characters, as `!-~` or `a..z`. */
export function readRange(text: string): CodePointSet | null {
  const [first, last] = (/^(.)(?:-|\.\.)(.)$/su.exec(text) ?? [])
    .slice(1)
    .map((end) => end.codePointAt(0) ?? 0);
  const set = first <= last ? CodePointSet.fromRanges([[first, last]]).difference(SURROGATES) : null;
  return set?.size ? set : null;
}

/** Reads a class, with or without its brackets if it is only ranges, as `a-zA-Z`. */
export const readLooseClass = (text: string): CodePointSet | null =>
  readClass(/^(\w-\w)+$/.test(text) ? `[${text}]` : text) ?? readRange(text);

/** The items of a label such as `a,b`, `{a,b}` or `a | b`; null if it is no list. Commas in brackets separate nothing. */
export function readList(label: string): string[] | null {
  const text = label.replace(/^\{([^{},][^{}]*[^{},])\}$/, '$1');
  const bar = text.includes(' | ') ? ' | ' : /^[^,\n([]*\|[^,\n]*$/.test(text) && '|';
  const items = bar ? text.split(bar) : text.match(/(?:\([^()]*\)|\[[^[\]]*\]|[^,\n])+/gu);
  const list = (items ?? []).map((item) => item.trim());
  return list.length > 1 && !list.includes('') ? list : null;
}

/** The labels, with the items of any lists in their place if the options say to read those. */
export const itemsOf = (labels: readonly string[], { lists }: ParseOptions): string[] =>
  labels.flatMap((text) => (lists ? readList(text) : null) ?? text);

/** Applies the options `lists` and `classes`, and warns once of each label that seems to need one. */
export class LabelReader {
  private readonly options: ParseOptions;
  private readonly warned = new Set<string>();

  constructor(options: ParseOptions) {
    this.options = options;
  }

  /** The alternatives that a label offers. `plainly` says how it is read when it is not a list. */
  items(text: string, line: number, plainly: string): string[] {
    const list = readList(text);
    if (list !== null && this.options.lists) return list;
    if (list !== null)
      this.doubt(text, line, `is read as ${plainly}; to read it as a list, use \`lists: true\``);
    return [text];
  }

  /** The class that `text` is, if the options say to read classes. */
  asClass(text: string, line: number, plainly: string): AlphabetSymbol | null {
    const set = readLooseClass(text);
    if (set === null || this.options.classes) return set;
    this.doubt(text, line, `is read as ${plainly}; to read it as a class, use \`classes: true\``);
    return null;
  }

  /** The symbols of a label that a person typed. The empty name is epsilon. */
  symbolsOf(text: string, line: number, isEpsilon: EpsilonTest): AlphabetSymbol[] {
    return this.items(text, line, 'one symbol').map((item) =>
      isEpsilon(item) ? '' : (readClass(item) ?? this.asClass(item, line, 'one symbol') ?? item),
    );
  }

  doubt(text: string, line: number, message: string): void {
    if (!this.warned.has(text)) warn(this.options, `the label ${show(text)} ${message}`, line);
    this.warned.add(text);
  }
}
