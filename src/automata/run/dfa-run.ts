import type { Alphabet } from '../../alphabet/alphabet.js';
import { MALFORMED, SymbolReader } from '../../alphabet/symbol-reader.js';
import type { Labels } from '../labels.js';
import { asTable, rowOf, type Rows, type Table, tableFromRows, targetOf } from '../rows.js';
import { feed, type Run } from './feed.js';
import { PairTable } from './pair-table.js';

/** What a run needs of a Dfa. */
interface Machine {
  readonly alphabet: Alphabet;
  readonly labels: Labels;
  readonly storage: Table | Rows;
}

/** The answer that is wanted, if the word ends in `state`. That is -1 after a missing arc. */
export type Answer = (labels: Labels, state: number) => number;

export const STATE: Answer = (_, state) => state;
export const LABEL: Answer = (labels, state) => (state < 0 ? 0 : labels[state]);
export const ACCEPTANCE: Answer = (labels, state) => Math.sign(LABEL(labels, state));

/** A long text pays for turning sorted rows into a table of up to this many cells. */
const MOST_CELLS = 2 ** 20;
/** So many characters pay for each cell of a table of pairs, if that is small enough to stay in the cache. */
const [TEXT_PER_PAIR, MOST_PAIRS] = [8, 2 ** 16];

class DfaRun implements Run {
  state: number;
  private readonly machine: Machine;
  private readonly answer: Answer;
  private storage: Table | Rows;
  private pairs: PairTable | null = null;

  constructor(machine: Machine, state: number, answer: Answer) {
    this.machine = machine;
    this.state = state;
    this.answer = answer;
    this.storage = machine.storage;
  }

  get isStuck(): boolean {
    return this.state < 0;
  }

  advance(reader: SymbolReader, end: number): boolean {
    const { word, columns } = reader;
    const { size } = this.machine.alphabet;
    const cellCount = this.machine.labels.length * size;
    if (this.storage.offsets !== null && cellCount < Math.min(reader.at, MOST_CELLS))
      this.storage = asTable(tableFromRows(this.storage, size));
    const isText = !Array.isArray(word);
    if (isText && size > 0 && cellCount * size < Math.min(reader.at / TEXT_PER_PAIR, MOST_PAIRS))
      this.pairs ??= new PairTable(this.storage.targets, size);
    const { storage, pairs } = this;
    pairs?.load(word as string | Uint8Array, reader.at, end);
    while (reader.at < end && this.state >= 0) {
      if (storage.offsets === null && isText) {
        if (pairs !== null) this.state = pairs.follow(this.state, reader);
        else if (typeof word === 'string')
          reader.at = this.readUnits(storage.targets, columns, word, reader.at, end);
        else reader.at = this.readAscii(storage.targets, columns, word as Uint8Array, reader.at, end);
        if (reader.at === end || this.state < 0) break;
      }
      const symbol = reader.next();
      if (symbol === MALFORMED) return false;
      this.state = symbol < 0 ? -1 : targetOf(storage, size, this.state, symbol);
    }
    return true;
  }

  /** Every state that can follow gives the same answer. */
  isSettled(budget: number): boolean {
    const { alphabet, labels } = this.machine;
    const expected = this.answer(labels, this.state);
    const reached = new Set(alphabet.coversUnicode ? [this.state] : [this.state, -1]);
    for (const state of reached) {
      if (this.answer(labels, state) !== expected || budget < 0) return false;
      if (state < 0) continue;
      const [first, past] = rowOf(this.storage, alphabet.size, state);
      budget -= past - first;
      if (past - first < alphabet.size) reached.add(-1);
      for (let arc = first; arc < past; arc++) reached.add(this.storage.targets[arc]);
    }
    return true;
  }

  /** The hot loop. It stops at a code unit that `columns` does not settle, or after a missing arc. Returns where. */
  private readUnits(table: Int32Array, columns: Int32Array, text: string, at: number, end: number): number {
    const width = this.machine.alphabet.size;
    let { state } = this;
    for (; at < end && state >= 0; at++) {
      const unit = text.charCodeAt(at);
      if (unit >= columns.length || columns[unit] < 0) break;
      state = table[(Math.imul(state, width) + columns[unit]) | 0];
    }
    this.state = state;
    return at;
  }

  /** The same for bytes. One loop for both would have V8 ask at every character which it has. */
  private readAscii(
    table: Int32Array,
    columns: Int32Array,
    bytes: Uint8Array,
    at: number,
    end: number,
  ): number {
    const width = this.machine.alphabet.size;
    let { state } = this;
    for (; at < end && state >= 0 && bytes[at] < 0x80 && columns[bytes[at]] >= 0; at++)
      state = table[(Math.imul(state, width) + columns[bytes[at]]) | 0];
    this.state = state;
    return at;
  }
}

export function runDfa(machine: Machine, reader: SymbolReader, state: number, answer: Answer): number {
  const run = new DfaRun(machine, state, answer);
  feed(run, reader);
  return answer(machine.labels, run.state);
}
