// A DFA that makes each arc when a text first needs it, after RE2 and the `hybrid` module of regex-automata. A character
// costs one load if its arc is known, and O(instructions) if not, so the time is linear in the text however small the cache.
//
// Any call that may make an arc may also empty the cache, and may replace `rows` and `columns`. Only the state that it returns
// is then good. To keep another, `hold` it before and `resume` it after.
import { type CharacterSet } from '../../pattern/character-set.js';
import { EDGE, isSurrogate } from '../../support/utf16.js';
import { collectSets, type Term } from '../../pattern/term.js';
import type { Cache } from './cache.js';
import { CharacterClasses } from './classes.js';
import { Code } from './code.js';
import { ENDS, FIRST_COLUMN, IDLE, NO_COLUMN, NONE, writeHead } from './rows.js';
import { contextSets, type State, States } from './states.js';
import { type Step, threadAt } from './threads.js';

/** The columns of the end of the text and of the answers to a test come before those of the classes. */
const [END, YES, NO, FIRST_CLASS] = [FIRST_COLUMN, FIRST_COLUMN + 1, FIRST_COLUMN + 2, FIRST_COLUMN + 3];
/** A column fits a byte. The arcs on any further classes are kept in a map. */
export const WIDEST_ROW = 256;
/** A text can have a million distinct characters without needing a new arc, which is when the cache is looked at. */
const MOST_FAR_COLUMNS = 2 ** 15;
/** About what these take of the heap. */
const [STATE_BYTES, THREAD_BYTES, ENTRY_BYTES, ORIGIN_BYTES] = [280, 10, 48, 120];

const NO_ROWS = new Int32Array(0);
const NO_COLUMNS = new Uint8Array(0);

/** How a DFA reads. */
export interface Manner {
  /** Whether a character is a UTF-16 code unit, and not a code point. */
  readonly readsUnits: boolean;
  /** Whether some contender reads code units all the same. */
  readonly splitsPairs?: boolean;
  readonly isBackward?: boolean;
  readonly savesGroups?: boolean;
}

/** A place at which runs begin, and its state after each column. */
export interface Opening {
  readonly threads: readonly number[];
  readonly looksBack: boolean;
  states: number[];
}

export class LazyDfa {
  readonly code: Code;
  readonly readsUnits: boolean;
  /** The number of cells in a row. */
  readonly width: number;
  rows: Int32Array = NO_ROWS;
  /** By code unit, its column, if it has been seen and has one. It is only as long as the text has needed. */
  columns: Uint8Array = NO_COLUMNS;
  /** If groups are saved, the steps that move one or match. `notes` has, by cell, an index in these, or 0. */
  steps: (Step | null)[] = [null];
  notes: Int32Array = NO_ROWS;
  /** The step of the arc that was taken last, if it is one of those. */
  lastStep: Step | null = null;
  /** Grows with every arc, start or column that is added. */
  version = 0;
  private readonly cache: Cache;
  private readonly classes: CharacterClasses;
  private readonly states: States;
  private readonly openings: Opening[] = [];
  /** How many of the states have their rows. */
  private rowCount = 0;
  /** The columns of the characters that `columns` cannot tell; and the arcs that rows have no room for, by column and state. */
  private readonly farColumns = new Map<number, number>();
  private readonly farArcs = new Map<number, readonly [target: number, note: number]>();

  /** Whatever is added to `code` later must be made of `terms`. */
  constructor(
    terms: readonly Term[],
    { readsUnits, splitsPairs = false, isBackward = false, savesGroups }: Manner,
    cache: Cache,
  ) {
    this.code = new Code(isBackward, savesGroups);
    this.readsUnits = readsUnits;
    this.cache = cache;
    this.classes = new CharacterClasses(
      terms.reduce((sets, term) => collectSets(term, sets), new Set<CharacterSet>()),
      splitsPairs ? 'both' : 'neither',
    );
    this.states = new States(this.code, contextSets(terms, isBackward), splitsPairs);
    this.width = Math.min(FIRST_CLASS + this.classes.expectedCount, WIDEST_ROW);
  }

  open(instruction: number, isMidPair = false): Opening {
    const opening = {
      threads: [threadAt(instruction, isMidPair)],
      looksBack: this.code.looksBack[instruction],
      states: [],
    };
    this.openings.push(opening);
    return opening;
  }

  /** The state in which a run begins, just after the character `previous`. */
  start(opening: Opening, previous: number): number {
    const column = opening.looksBack ? this.columnOf(previous) : 0;
    const known = column < opening.states.length ? opening.states[column] : 0;
    if (known > 0) return known;
    const state = this.enter(opening.threads, previous);
    this.version++;
    while (opening.states.length <= column) opening.states.push(0);
    return (opening.states[column] = state);
  }

  enter(threads: readonly number[], previous: number): number {
    this.cache.makeRoom();
    return this.rowOf(this.states.of(threads, previous));
  }

  /** What the row of `state` holds for a character, or for EDGE. It is never 0. */
  read(state: number, character: number): number {
    return this.follow(state, this.columnOf(character), character);
  }

  /** Likewise, for the answer to its test. */
  answer(state: number, holds: boolean): number {
    return this.follow(state, holds ? YES : NO, holds);
  }

  hold(state: number): State {
    return this.states.list[state / this.width - 1];
  }

  resume(held: State): number {
    return this.rowOf(this.states.renewed(held));
  }

  /** How many of the cells are in use. */
  get cellCount(): number {
    return Math.min((this.rowCount + 1) * this.width, this.rows.length);
  }

  forget(): void {
    this.states.clear();
    this.rows = this.notes = NO_ROWS;
    this.columns = NO_COLUMNS;
    this.steps = [null];
    this.rowCount = 0;
    this.farColumns.clear();
    this.farArcs.clear();
    for (const opening of this.openings) opening.states = [];
  }

  private columnOf(character: number): number {
    if (character === EDGE) return END;
    const column = character < this.columns.length ? this.columns[character] : NO_COLUMN;
    return column === NO_COLUMN ? (this.farColumns.get(character) ?? this.classify(character)) : column;
  }

  private classify(character: number): number {
    const column = FIRST_CLASS + this.classes.classOf(character);
    if (column >= this.width || character > 0xffff || (isSurrogate(character) && !this.readsUnits)) {
      if (this.farColumns.size === MOST_FAR_COLUMNS) this.farColumns.clear();
      this.farColumns.set(character, column);
      this.cache.charge(this, ENTRY_BYTES);
      return column;
    }
    if (character >= this.columns.length) {
      const longer = new Uint8Array(2 ** (32 - Math.clz32(character | 0x7f)));
      longer.set(this.columns);
      this.cache.charge(this, longer.length - this.columns.length);
      this.columns = longer;
    }
    this.version++;
    return (this.columns[character] = column);
  }

  private follow(state: number, column: number, input: number | boolean): number {
    if (column < this.width) {
      const target = this.rows[state + column];
      if (this.code.savesGroups) this.lastStep = this.steps[this.notes[state + column]];
      return target === 0 ? this.addArc(state, column, input) : target;
    }
    const arc = this.farArcs.get(column * 2 ** 28 + state);
    if (arc === undefined) return this.addArc(state, column, input);
    this.lastStep = this.steps[arc[1]];
    return arc[0];
  }

  private addArc(state: number, column: number, input: number | boolean): number {
    const held = this.hold(state);
    this.cache.makeRoom();
    const source = this.resume(held);
    const { target, step } = this.states.move(held, input);
    const row = this.rowOf(target);
    const cell = target.threads.length === 0 && step.rule !== NONE ? ~step.rule : row;
    const note = this.code.savesGroups ? this.noteOf(step) : 0;
    if (column >= this.width) {
      this.farArcs.set(column * 2 ** 28 + source, [cell, note]);
      this.cache.charge(this, 2 * ENTRY_BYTES);
    } else {
      this.rows[source + column] = cell;
      if (note > 0) this.notes[source + column] = note;
    }
    this.version++;
    this.lastStep = this.steps[note];
    return cell;
  }

  private noteOf(step: Step): number {
    const isQuiet =
      step.match === null &&
      step.origins.every(({ parent, path }, index) => parent === index && path === null);
    if (isQuiet || step.question !== NONE) return 0;
    this.cache.charge(this, STATE_BYTES + ORIGIN_BYTES * step.origins.length);
    return this.steps.push(step) - 1;
  }

  /** The row of a state of the present list. The newest state gets its row here. */
  private rowOf({ number, threads, rule, before, goesOn, waits }: State): number {
    const { width } = this;
    const row = (number + 1) * width;
    if (number < this.rowCount) return row;
    this.rowCount++;
    if (row + width > this.rows.length) this.grow(Math.max(2 * row, 8 * width));
    this.cache.charge(this, STATE_BYTES + THREAD_BYTES * threads.length);
    const isIdle = waits === null && this.states.isIdle(threads);
    writeHead(
      this.rows,
      row,
      rule,
      before,
      waits?.question ?? NONE,
      (goesOn ? 0 : ENDS) | (isIdle ? IDLE : 0),
    );
    if (!goesOn && rule !== NONE) this.rows.fill(~rule, row + FIRST_COLUMN, row + width);
    return row;
  }

  private grow(cellCount: number): void {
    const grown = (cells: Int32Array): Int32Array => {
      const longer = new Int32Array(cellCount);
      longer.set(cells);
      this.cache.charge(this, longer.byteLength - cells.byteLength);
      return longer;
    };
    this.rows = grown(this.rows);
    if (this.code.savesGroups) this.notes = grown(this.notes);
  }
}
