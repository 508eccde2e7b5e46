// Splits AT&T text into its columns. What the columns mean is only known once all lines have been seen.
import { ArcCollector } from '../../automata/build/arc-collector.js';
import { show } from '../../support/errors.js';
import { IntList } from '../../support/int-list.js';
import type { Chunks, ParseOptions } from '../options.js';
import { malformed, unsupported } from '../shared/diagnostics.js';
import { decode, LF } from '../shared/encoding.js';
import { forEachLine } from '../shared/lines.js';
import { NameTable } from '../shared/name-table.js';
import { Sections } from '../shared/sections.js';

const [TAB, SPACE, MINUS, ZERO] = [9, 32, 45, 48];
const MOST_FIELDS = 5;

export const isNumber = (text: string): boolean =>
  /^[+-]?((\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?|inf(inity)?)$/i.test(text);

export function checkWeight(text: string, line: number, { ignoreWeights }: ParseOptions): void {
  if (!isNumber(text)) throw malformed(`${show(text)} stands where a weight should, but is no number`, line);
  if (Number(text) === 0 || (ignoreWeights && Number.isFinite(Number(text)))) return;
  throw unsupported(
    `the automaton is weighted (${text}), which nerode does not model; to drop finite weights, use \`ignoreWeights: true\``,
    line,
  );
}

/** The columns of one automaton. States still have the file's numbers. */
export class Columns {
  /** The texts in the third and fourth columns. */
  readonly texts = new NameTable();
  /** The symbols are numbers in `texts`. */
  readonly arcs = new ArcCollector();
  /** Empty for as long as the fourth column repeats the third, as it usually does. */
  private readonly fourths = new IntList();
  readonly finals = new IntList();
  /** States that occur only to be given an infinite weight, as OpenFst lists those that reject and have no arcs. */
  readonly idle = new IntList();
  start = -1;
  /** By number of fields, the first line that has so many; 0 if none has. */
  readonly firstLines = new Int32Array(MOST_FIELDS + 1);
  /** The first arc whose fourth column differs from its third. */
  difference: { line: number; arc: number } | null = null;

  private readonly starts = new Int32Array(MOST_FIELDS + 1);
  private readonly ends = new Int32Array(MOST_FIELDS + 1);
  readonly weights = new NameTable();
  private readonly options: ParseOptions;

  constructor(chunks: Chunks, options: ParseOptions) {
    this.options = options;
    const sections = new Sections(options);
    let separator = 0;
    sections.begin(1);
    forEachLine(chunks, (bytes, start, _, line) => {
      const count = this.split(bytes, start);
      if (count === 0) return;
      // A separator begins another automaton only if something follows it.
      if (separator > 0) sections.begin(separator);
      const first = this.starts[0];
      separator =
        count === 1 && this.ends[0] === first + 2 && bytes[first] === MINUS && bytes[first + 1] === MINUS
          ? line
          : 0;
      if (separator === 0 && sections.isWanted) this.addLine(bytes, count, line);
    });
    sections.end();
  }

  /** By arc, its fourth column, or -1. */
  fourthColumn(): Int32Array {
    return (this.fourths.length > 0 ? this.fourths : this.arcs.symbols).view();
  }

  /** `fourths`, with an item for every arc so far. */
  private catchUp(): IntList {
    const { fourths, arcs } = this;
    while (fourths.length < arcs.length) fourths.push(arcs.symbols.items[fourths.length]);
    return fourths;
  }

  /** Finds the fields of the line that begins at `at`, and returns how many there are, up to one too many. */
  private split(bytes: Uint8Array, at: number): number {
    const { starts, ends } = this;
    let count = 0;
    while (bytes[at] !== LF && count <= MOST_FIELDS) {
      if (bytes[at] === TAB || (bytes[at] === SPACE && !this.isSpaceSymbol(bytes, at, count))) {
        at++;
        continue;
      }
      starts[count] = at++;
      if (bytes[at - 1] !== SPACE)
        while (bytes[at] > SPACE || (bytes[at] !== SPACE && bytes[at] !== TAB && bytes[at] !== LF)) at++;
      ends[count++] = at;
    }
    return count;
  }

  /** foma writes a space as itself: alone after a tab, in a column of symbols. */
  private isSpaceSymbol(bytes: Uint8Array, at: number, field: number): boolean {
    return (
      (field === 2 || field === 3) && bytes[at - 1] === TAB && (bytes[at + 1] === TAB || bytes[at + 1] === LF)
    );
  }

  private addLine(bytes: Uint8Array, count: number, line: number): void {
    const { starts, ends, texts } = this;
    const source = this.stateAt(bytes, 0, line);
    if (count > MOST_FIELDS)
      throw malformed('a line has at most five fields: source, target, input, output, weight', line);
    if (this.start < 0) this.start = source;
    this.firstLines[count] ||= line;
    if (count <= 2) {
      const weight =
        count === 1 ? '0' : this.weights.names[this.weights.numberOf(bytes, starts[1], ends[1], line)];
      const rejects = count === 2 && /^\+?inf/i.test(weight) && isNumber(weight);
      if (count === 2 && !rejects) checkWeight(weight, line, this.options);
      (rejects ? this.idle : this.finals).push(source);
      return;
    }
    const third = texts.numberOf(bytes, starts[2], ends[2], line);
    const fourth = count === 3 ? -1 : texts.numberOf(bytes, starts[3], ends[3], line);
    if (fourth >= 0 && fourth !== third) this.difference ??= { line, arc: this.arcs.length };
    if (fourth !== third || this.fourths.length > 0) this.catchUp().push(fourth);
    this.arcs.add(source, third, this.stateAt(bytes, 1, line));
    if (count < MOST_FIELDS) return;
    const weight = this.weights.numberOf(bytes, starts[4], ends[4], line);
    if (this.weights.lines[weight] === line) checkWeight(this.weights.names[weight], line, this.options);
  }

  private stateAt(bytes: Uint8Array, field: number, line: number): number {
    const end = this.ends[field];
    let state = 0;
    for (let at = this.starts[field]; at < end; at++) {
      const digit = bytes[at] - ZERO;
      state = 10 * state + digit;
      if (digit >= 0 && digit <= 9 && state < 2 ** 31) continue;
      const text = decode(bytes.subarray(this.starts[field], end), line);
      throw malformed(
        `${show(text)} stands where a state should, but is no number from 0 to 2147483647`,
        line,
      );
    }
    return state;
  }
}
