// The automata of the theorem prover Walnut. After the line of tracks, each state is a line `state output`, followed by
// its arcs, such as `0 1 -> 2`. The first state is the start, and `*` is any digit of its track.
import { Alphabet } from '../../alphabet/alphabet.js';
import type { Automaton } from '../../automata/automaton.js';
import { Dfa } from '../../automata/dfa.js';
import { copyLabels } from '../../automata/labels.js';
import type { States } from '../../automata/states.js';
import { runJob } from '../../engine/runtime/job.js';
import { adoptArcs } from '../../engine/text/arc-list.js';
import { WalnutScanner } from '../../engine/text/walnut.js';
import { counted, invalidArgument, show } from '../../support/errors.js';
import { checkItems } from '../../support/heap.js';
import type { Chunks, ParseOptions } from '../options.js';
import { withConventions } from '../shared/conventions.js';
import { malformed, unsupported, warn } from '../shared/diagnostics.js';
import { decode } from '../shared/encoding.js';
import { blocksOfLines } from '../shared/lines.js';
import { checkNameCount, type Guards } from '../shared/reading/builder.js';
import { NumberedStates } from '../shared/reading/numbered-states.js';
import { readInteger, readTracks, sortIntegers, symbolCountOf, symbolsOver, type Track } from './tracks.js';

const ANY = '*';

/** The digits of an arc, one for each track, and the line where they first occur. */
interface Input {
  readonly digits: readonly string[];
  readonly line: number;
}

function readState(text: string, line: number): number {
  if (/^\d+$/.test(text) && Number(text) < 2 ** 31) return Number(text);
  throw malformed(`a state is a number below 2,147,483,648, not ${show(text)}`, line);
}

/** The labels that `outputs` stand for, by output. */
function meaningOf(
  outputs: readonly string[],
  { kind }: ParseOptions,
): Pick<States, 'labelNames' | 'kind'> & { labels: number[] } {
  if (kind === 'mealy')
    throw invalidArgument("Walnut's automata have outputs on states, so `kind` cannot be mealy");
  const names = sortIntegers(outputs);
  if (kind === 'acceptor' || (kind === undefined && names.every((name) => name === '0' || name === '1')))
    return { labels: outputs.map((output) => Number(output !== '0')) };
  const labels = new Map(names.map((name, index) => [name, index + 1]));
  return {
    labels: outputs.map((output) => labels.get(output) ?? 0),
    labelNames: Object.fromEntries(names.map((name, index) => [index + 1, name])),
    kind: 'moore',
  };
}

class WalnutReader {
  private readonly scanner: WalnutScanner;
  private readonly options: ParseOptions;
  private firstLine = '';
  private tracks: readonly Track[] = [];
  /** By their numbers in the scanner. */
  private readonly inputs: Input[] = [];
  private readonly outputs: string[] = [];

  constructor(scanner: WalnutScanner, options: ParseOptions) {
    this.scanner = scanner;
    this.options = options;
  }

  /** A statement without free variables is written as just its truth value. */
  private get isTruthValue(): boolean {
    return this.firstLine === 'true' || this.firstLine === 'false';
  }

  readLine(raw: string, line: number): void {
    const text = raw.trim();
    if (text === '' || text.startsWith('#')) return;
    checkItems(text.length, 32, `line ${line}`);
    if (this.firstLine === '') this.readFirstLine(text, line);
    else if (this.isTruthValue) throw malformed(`nothing may follow ${this.firstLine}`, line);
    else if (text.includes('->')) this.readArc(raw, line);
    else this.readStateLine(text, line);
  }

  private readFirstLine(text: string, line: number): void {
    const tracks = readTracks(text);
    if (tracks === null)
      throw malformed(`the first line must list the tracks, as msd_2 {0,1} does, not ${show(text)}`, line);
    [this.firstLine, this.tracks] = [text, tracks];
  }

  private readStateLine(text: string, line: number): void {
    const [state, spelling = '', extra] = text.split(/\s+/);
    if (spelling === '' && /^\d+$/.test(state))
      throw unsupported(
        "this state has no output: the file is cut off, or is one of Walnut's transducers, which nerode does not model",
        line,
      );
    const output = extra === undefined ? readInteger(spelling) : null;
    if (output === null)
      throw malformed(
        `a line is a state and its output, or an arc such as 0 1 -> 2, not ${show(text)}`,
        line,
      );
    const number = this.scanner.outputs.numberOf(spelling);
    if (number === this.outputs.length) checkNameCount(this.outputs.push(output));
    this.scanner.addState(readState(state, line), number);
  }

  private readArc(raw: string, line: number): void {
    const { source, arcs, inputs } = this.scanner;
    if (source < 0) throw malformed('an arc must follow the line of its state, such as 0 1', line);
    const arrow = raw.indexOf('->');
    const digits = this.readDigits(raw.slice(0, arrow), line);
    const guard = inputs.numberOf(raw.slice(0, arrow + 2));
    if (guard === this.inputs.length) checkNameCount(this.inputs.push({ digits, line }));
    const targets = raw.slice(arrow + 2).trim();
    for (const target of targets.split(/\s+/)) arcs.add(source, guard, readState(target, line));
  }

  private readDigits(text: string, line: number): string[] {
    const { tracks } = this;
    const spellings = text.match(/\*|[^\s*]+/g) ?? [];
    if (spellings.length !== tracks.length)
      throw malformed(
        `this arc has ${counted(spellings.length, 'digit')}, but the first line has ${counted(tracks.length, 'track')}`,
        line,
      );
    return spellings.map((spelling, track) => {
      const digit = spelling === ANY ? ANY : readInteger(spelling);
      if (digit !== null && (digit === ANY || (tracks[track].digits?.includes(digit) ?? true))) return digit;
      throw malformed(`${show(spelling)} is not a digit of track ${track + 1}`, line);
    });
  }

  /** The digits of a base of the user's own: those that any of its tracks has on an arc. */
  private digitsOnArcs(base: string): string[] {
    const own = this.tracks.flatMap((track, index) => (track.base === base ? index : []));
    const found = sortIntegers(
      this.inputs.flatMap(({ digits }) => own.map((track) => digits[track]).filter((digit) => digit !== ANY)),
    );
    const starred = this.inputs.find(({ digits }) => own.some((track) => digits[track] === ANY));
    if (starred === undefined) return found;
    const doubt = `the digits of the base ${show(base)} are not known`;
    const advice = 'list them in the first line, as {0,1,2}';
    if (found.length === 0) throw malformed(`${doubt}, so * cannot be read; ${advice}`, starred.line);
    warn(
      this.options,
      `${doubt}, so * is read as those on the arcs, ${found.join(', ')}; if there are more, ${advice}`,
      starred.line,
    );
    return found;
  }

  private readSymbols(): Guards {
    const ownBases = new Set(this.tracks.flatMap(({ base, digits }) => (digits === null ? base : [])));
    const shown = new Map(Array.from(ownBases, (base) => [base, this.digitsOnArcs(base)]));
    const all = this.tracks.map(({ base, digits }) => digits ?? shown.get(base) ?? []);
    const alphabet = withConventions(Alphabet.from(symbolsOver(all)), { tracks: this.firstLine });
    let total = 0;
    const members = this.inputs.map(({ digits }) => {
      const choices = digits.map((digit, track) => (digit === ANY ? all[track] : [digit]));
      checkItems((total += symbolCountOf(choices)), 24, 'the symbols that the stars stand for');
      return symbolsOver(choices).map((symbol) => alphabet.indexOf(symbol));
    });
    return { alphabet, members };
  }

  toAutomaton(): Automaton {
    if (this.isTruthValue)
      return Dfa.fromTable({ alphabet: [], transitions: [], labels: [Number(this.firstLine === 'true')] });
    const { arcs } = this.scanner;
    const [declared, outputs] = this.scanner.readStates();
    if (declared.length === 0) throw malformed('the file holds no state');
    const states = new NumberedStates(arcs, declared);
    const { labels: labelOfOutput, ...naming } = meaningOf(this.outputs, this.options);
    const labels = new Int32Array(states.count).fill(-1);
    declared.forEach((state, index) => {
      if (labels[state] >= 0)
        throw malformed(`state ${states.numberOf(state)} has two lines that give its output`);
      labels[state] = labelOfOutput[outputs[index]];
    });
    if (declared.length < states.count)
      throw malformed(
        `an arc leads to state ${states.numberOf(labels.indexOf(-1))}, which has no line of its own`,
      );
    const { alphabet, members } = this.readSymbols();
    return adoptArcs(
      { alphabet, labels: copyLabels(labels), stateNames: states.names, ...naming },
      [declared[0]],
      arcs.store(states.count, alphabet.size, members),
    );
  }
}

export function readWalnut(chunks: Chunks, options: ParseOptions): Automaton {
  return runJob((job) => {
    const scanner = new WalnutScanner(job);
    const reader = new WalnutReader(scanner, options);
    scanner.feed.read(
      blocksOfLines(chunks),
      () => scanner.scan(),
      (block, start, end, line) => reader.readLine(decode(block.subarray(start, end), line), line),
    );
    return reader.toAutomaton();
  });
}
