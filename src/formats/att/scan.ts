// Splits AT&T text into its columns. What the columns mean is only known once all lines have been seen.
import { Job } from '../../engine/runtime/job.js';
import { GuardedArcs } from '../../engine/text/arc-list.js';
import { AttScanner } from '../../engine/text/att.js';
import { show } from '../../support/errors.js';
import { IntList } from '../../support/int-list.js';
import type { Chunks, ParseOptions } from '../options.js';
import { checkNameCount } from '../shared/reading/builder.js';
import { malformed } from '../shared/diagnostics.js';
import { decode, LF } from '../shared/encoding.js';
import { blocksOfLines } from '../shared/lines.js';
import { Sections } from '../shared/reading/sections.js';
import { checkWeight, isNumber } from '../shared/reading/weights.js';

const [TAB, SPACE, MINUS, ZERO] = [9, 32, 45, 48];
const MOST_FIELDS = 5;

/** Texts of a column, by their numbers, with the line on which each first occurs. */
interface Texts {
  readonly names: string[];
  readonly lines: number[];
}

/** The columns of one automaton. States still have the file's numbers. A kernel reads the lines that are plain. */
export class Columns {
  /** The texts in the third and fourth columns, and which of them have been in the fourth. */
  readonly texts: Texts = { names: [], lines: [] };
  readonly fourths = new Set<number>();
  /** The guards are the texts of the third column. */
  readonly arcs: GuardedArcs;
  /** The arcs whose fourth column differs from their third, with those two texts; and the line of the first. */
  readonly differences = { arcs: new IntList(), inputs: new IntList(), outputs: new IntList(), line: 0 };
  readonly finals: Int32Array;
  /** States that are given an infinite weight, as OpenFst lists those that reject and have no arcs. */
  readonly idle = new IntList();
  /** For each of those, how many of the `finals` came before it. A state's last line counts. */
  readonly finalsBeforeIdle = new IntList();
  /** The first line with an empty field of symbols, or 0. */
  emptyLine = 0;
  start = -1;
  /** By number of fields, the first line of an arc that has so many; 0 if none has. */
  readonly firstLines = new Int32Array(MOST_FIELDS + 1);
  hasOnlyZeroWeights = true;

  private readonly starts = new Int32Array(MOST_FIELDS + 1);
  private readonly ends = new Int32Array(MOST_FIELDS + 1);
  private readonly scanner: AttScanner;
  private readonly options: ParseOptions;

  constructor(job: Job, chunks: Chunks, options: ParseOptions) {
    const scanner = (this.scanner = new AttScanner(job));
    this.arcs = scanner.arcs;
    this.options = options;
    const sections = new Sections(options);
    let separator = 0;
    sections.begin(1);
    const scan = (): void => {
      if (this.start >= 0 && separator === 0 && sections.isWanted) scanner.scan();
    };
    scanner.feed.read(blocksOfLines(chunks), scan, (bytes, start, end, line) => {
      const count = this.splitAtTabs(bytes, start, end, line) || this.split(bytes, start);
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
    this.finals = scanner.readFinals();
  }

  /** Splits an arc at its tabs alone, if a symbol has a space, as foma writes it, or is empty. Otherwise it returns 0. */
  private splitAtTabs(bytes: Uint8Array, start: number, end: number, line: number): number {
    const { starts, ends } = this;
    let [count, isPlain] = [0, true];
    for (let at = (starts[0] = start); at <= end && count <= MOST_FIELDS; at++) {
      if (bytes[at] === SPACE) isPlain = false;
      if (bytes[at] !== TAB && at < end) continue;
      isPlain &&= at > starts[count];
      ends[count++] = at;
      starts[count] = at + 1;
    }
    if (isPlain || count < 4 || count > MOST_FIELDS) return 0;
    const [source, target, input, output, weight = ''] = Array.from({ length: count }, (_, field) =>
      this.fieldAt(bytes, field, line),
    );
    if (!/^\d+$/.test(source) || !/^\d+$/.test(target)) return 0;
    // `0⇥0⇥⇥` is a final state with blanks after it, and `0⇥1⇥⇥a⇥a` is only aligned.
    const isWeight = isNumber(output) && (output.includes('.') || this.options.fourthColumn === 'weight');
    const isEmpty =
      input === '' &&
      (output === '' ? isNumber(weight) || (weight === '' && target !== '0') : isWeight && count === 4);
    const isPadded = output !== input && output.trimEnd() === input;
    const hasSpace =
      (input.includes(' ') && (output === input || isPadded)) ||
      /\S +\S/.test(input) ||
      /\S +[^\s\d.+-]/.test(output);
    if (!isEmpty && !(hasSpace && input !== '' && output !== '')) return 0;
    if (isEmpty) this.emptyLine ||= line;
    if (isPadded) ends[3] = starts[3] + ends[2] - starts[2];
    while (count === MOST_FIELDS && bytes[ends[4] - 1] === SPACE) ends[4]--;
    return weight.trim() === '' ? 4 : 5;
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
    const { scanner, differences } = this;
    const source = this.stateAt(bytes, 0, line);
    if (count > MOST_FIELDS)
      throw malformed('a line has at most five fields: source, target, input, output, weight', line);
    if (this.start < 0) this.start = source;
    if (count <= 2) {
      const weight = count === 1 ? '' : this.fieldAt(bytes, 1, line);
      if (/^\+?inf(inity)?$/i.test(weight)) {
        this.hasOnlyZeroWeights = false;
        this.finalsBeforeIdle.push(scanner.finalCount);
        return this.idle.push(source);
      }
      if (count === 2) this.readWeight(weight, line);
      return scanner.addFinal(source);
    }
    this.firstLines[count] ||= line;
    const third = this.textAt(bytes, 2, line);
    const fourth = count === 3 ? third : this.textAt(bytes, 3, line);
    if (count > 3) this.fourths.add(fourth);
    if (fourth === third) scanner.allow(third, count);
    else {
      differences.line ||= line;
      differences.arcs.push(this.arcs.length);
      differences.inputs.push(third);
      differences.outputs.push(fourth);
    }
    this.arcs.add(source, third, this.stateAt(bytes, 1, line));
    if (count === MOST_FIELDS) this.readWeight(this.fieldAt(bytes, 4, line), line);
  }

  private readWeight(weight: string, line: number): void {
    checkWeight(weight, line, this.options);
    this.hasOnlyZeroWeights &&= Number(weight) === 0;
    this.scanner.harmlessWeights.numberOf(weight);
  }

  private fieldAt(bytes: Uint8Array, field: number, line: number): string {
    return decode(bytes.subarray(this.starts[field], this.ends[field]), line);
  }

  private textAt(bytes: Uint8Array, field: number, line: number): number {
    const { texts, scanner } = this;
    const number = scanner.texts.numberAt(scanner.feed, this.starts[field], this.ends[field]);
    if (number < texts.names.length) return number;
    checkNameCount(number + 1);
    texts.names.push(this.fieldAt(bytes, field, line));
    texts.lines.push(line);
    return number;
  }

  private stateAt(bytes: Uint8Array, field: number, line: number): number {
    const end = this.ends[field];
    let state = 0;
    for (let at = this.starts[field]; at < end; at++) {
      const digit = bytes[at] - ZERO;
      state = 10 * state + digit;
      if (digit >= 0 && digit <= 9 && state < 2 ** 31) continue;
      const text = this.fieldAt(bytes, field, line);
      throw malformed(
        `${show(text)} stands where a state should, but is no number from 0 to 2147483647`,
        line,
      );
    }
    return state;
  }
}
