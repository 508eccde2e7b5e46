// A DFA that makes each transition when a text first needs it, after RE2 and the `hybrid` module of regex-automata. A character
// costs one load if its transition is known, and O(instructions) if not, so the time is linear in the text however small the cache.
//
// Any call that may make a transition may also empty the cache, and may replace `rows` and `columns`. Only the state that it returns
// is then good. To keep another, `hold` it before and `resume` it after.
import { SENTINEL, STAYS, STEP_NUMBER, WIDEST_ROW } from '../../../engine/match/layout.js';
import { type CharacterSet } from '../../../pattern/character-set.js';
import { EDGE, isSurrogate } from '../../../support/utf16.js';
import { collectSets, type Hir } from '../../../pattern/hir.js';
import type { Cache, CacheUser } from './cache.js';
import { CharacterClasses } from './classes.js';
import { PatternNfa } from '../nfa/pattern-nfa.js';
import { ENDS, FIRST_COLUMN, IDLE, KNOWS_START, NO_COLUMN, NONE, writeHead } from './rows.js';
import { contextSets, type State, States } from './states.js';
import { writeStep } from './steps.js';
import type { Table } from './table.js';
import { type Step, threadAt } from '../nfa/threads.js';

/** The columns of the end of the text and of the answers to an assertion come before those of the classes. */
const [END, YES, NO, FIRST_CLASS] = [FIRST_COLUMN, FIRST_COLUMN + 1, FIRST_COLUMN + 2, FIRST_COLUMN + 3];
/** A text can have a million distinct characters without needing a new transition, which is when the cache is looked at. */
const MOST_FAR_COLUMNS = 2 ** 15;
/** About what these take of the heap. */
const [STATE_BYTES, THREAD_BYTES, ENTRY_BYTES] = [280, 10, 48];

const NO_COLUMNS = new Uint8Array(0);
/** The cell before a row has the number of its state. */
const NUMBER = -1;

/** How a DFA reads. */
export interface Manner {
  /** Whether a character is a UTF-16 code unit, and not a code point. */
  readonly readsUnits: boolean;
  /** Whether some pattern reads code units all the same. */
  readonly splitsPairs?: boolean;
  readonly isBackward?: boolean;
  readonly savesGroups?: boolean;
  /** Whether a transition that ends a match holds `~rule`, and not a row. */
  readonly endsInCells?: boolean;
}

/** A place at which runs begin, and its state after each column. */
export interface StartStates {
  readonly threads: readonly number[];
  readonly looksBack: boolean;
  states: number[];
}

export class LazyDfa implements CacheUser {
  readonly nfa: PatternNfa;
  readonly readsUnits: boolean;
  readonly table: Table;
  /** The number of cells in a row. If groups are saved, as many follow for the steps. */
  readonly width: number;
  /** By code unit, its column, if it has been seen and has one. It is only as long as the text has needed, and ends with NO_COLUMN. */
  columns: Uint8Array = NO_COLUMNS;
  /** Where that lies in the table's memory, and its last index. A kernel needs them at each call, and a view is slow to tell. */
  columnsAddress = 0;
  lastUnit = 0;
  /** If groups are saved, the steps that move one or match, by their numbers. Cell 0 of the table gives number 0. */
  private steps: (Step | null)[] = [null];
  /** The step of the transition that was taken last, if it is one of those. */
  lastStep: Step | null = null;
  private readonly cache: Cache;
  private readonly endsInCells: boolean;
  private readonly classes: CharacterClasses;
  private readonly states: States;
  private readonly allStartStates: StartStates[] = [];
  /** By the number of a state. */
  private rowsOfStates: number[] = [];
  private columnsCell = 0;
  /** The columns of the characters that `columns` cannot tell; and the transitions that rows have no room for, by column and state. */
  private readonly farColumns = new Map<number, number>();
  private readonly farTransitions = new Map<number, readonly [target: number, note: number]>();

  /** Whatever is added to `nfa` later must be made of `hirs`. */
  constructor(
    hirs: readonly Hir[],
    { readsUnits, splitsPairs = false, isBackward = false, savesGroups, endsInCells = false }: Manner,
    cache: Cache,
  ) {
    this.nfa = new PatternNfa(isBackward, savesGroups);
    this.readsUnits = readsUnits;
    this.cache = cache;
    this.table = cache.table;
    this.endsInCells = endsInCells;
    this.classes = new CharacterClasses(
      hirs.reduce((sets, hir) => collectSets(hir, sets), new Set<CharacterSet>()),
      splitsPairs ? 'both' : 'neither',
    );
    this.states = new States(this.nfa, contextSets(hirs, isBackward), splitsPairs);
    this.width = Math.min(FIRST_CLASS + this.classes.expectedCount, WIDEST_ROW);
  }

  get rows(): Int32Array {
    return this.table.cells;
  }

  addStartStates(instruction: number, isMidPair = false): StartStates {
    const startStates = {
      threads: [threadAt(instruction, isMidPair)],
      looksBack: this.nfa.looksBack[instruction],
      states: [],
    };
    this.allStartStates.push(startStates);
    return startStates;
  }

  /** The state in which a run begins, just after the character `previous`. */
  start(startStates: StartStates, previous: number): number {
    const column = startStates.looksBack ? this.columnOf(previous) : 0;
    const known = column < startStates.states.length ? startStates.states[column] : 0;
    if (known > 0) return known;
    const state = this.enter(startStates.threads, previous);
    while (startStates.states.length <= column) startStates.states.push(0);
    return (startStates.states[column] = state);
  }

  enter(threads: readonly number[], previous: number): number {
    this.cache.makeRoom();
    return this.rowOf(this.states.of(threads, previous));
  }

  /** What the row of `state` holds for a character, or for EDGE. It is never 0. */
  read(state: number, character: number): number {
    return this.follow(state, this.columnOf(character), character);
  }

  /** Likewise, for the answer to its assertion. */
  answer(state: number, holds: boolean): number {
    return this.follow(state, holds ? YES : NO, holds);
  }

  hold(state: number): State {
    return this.states.list[this.rows[state + NUMBER]];
  }

  resume(held: State): number {
    return this.rowOf(this.states.renewed(held));
  }

  forget(): void {
    this.states.clear();
    this.columns = NO_COLUMNS;
    this.lastUnit = 0;
    this.steps = [null];
    this.rowsOfStates = [];
    this.farColumns.clear();
    this.farTransitions.clear();
    for (const startStates of this.allStartStates) startStates.states = [];
  }

  renewViews(): void {
    if (this.lastUnit > 0) this.columns = this.table.bytesAt(this.columnsCell, this.lastUnit + 1);
  }

  stepAt(cell: number): Step | null {
    return this.steps[this.rows[cell + STEP_NUMBER]];
  }

  columnOf(character: number): number {
    if (character === EDGE) return END;
    const column = character < this.columns.length ? this.columns[character] : NO_COLUMN;
    return column === NO_COLUMN ? (this.farColumns.get(character) ?? this.classify(character)) : column;
  }

  private classify(character: number): number {
    const column = FIRST_CLASS + this.classes.classOf(character);
    if (column >= this.width || character >= SENTINEL || (isSurrogate(character) && !this.readsUnits)) {
      if (this.farColumns.size === MOST_FAR_COLUMNS) this.farColumns.clear();
      this.farColumns.set(character, column);
      this.cache.charge(this, ENTRY_BYTES);
      return column;
    }
    if (character >= this.lastUnit) this.growColumns(2 ** (32 - Math.clz32(character | 0x7f)));
    return (this.columns[character] = column);
  }

  private growColumns(lastUnit: number): void {
    this.cache.charge(this, lastUnit);
    const cell = this.table.allocate(lastUnit / 4 + 1);
    const columns = this.table.bytesAt(cell, lastUnit + 1);
    columns.set(this.columns);
    this.columns = columns;
    this.columnsCell = cell;
    this.columnsAddress = columns.byteOffset;
    this.lastUnit = lastUnit;
  }

  private follow(state: number, column: number, input: number | boolean): number {
    if (column < this.width) {
      const target = this.rows[state + column];
      if (this.nfa.savesGroups) this.lastStep = this.stepAt(this.rows[state + this.width + column]);
      return target === 0 ? this.addTransition(state, column, input) : target;
    }
    const transition = this.farTransitions.get(column * 2 ** 29 + state);
    if (transition === undefined) return this.addTransition(state, column, input);
    this.lastStep = this.stepAt(transition[1]);
    return transition[0];
  }

  private addTransition(state: number, column: number, input: number | boolean): number {
    const held = this.hold(state);
    this.cache.makeRoom();
    const source = this.resume(held);
    const { target, step } = this.states.move(held, input);
    const row = this.rowOf(target);
    const cell = this.endsInCells && target.threads.length === 0 && step.rule !== NONE ? ~step.rule : row;
    const note = this.nfa.savesGroups ? this.noteOf(step) || (row === source ? STAYS : 0) : 0;
    if (column >= this.width) {
      this.farTransitions.set(column * 2 ** 29 + source, [cell, note]);
      this.cache.charge(this, 2 * ENTRY_BYTES);
    } else {
      this.rows[source + column] = cell;
      if (note > 0) this.rows[source + this.width + column] = note;
    }
    this.lastStep = this.stepAt(note);
    return cell;
  }

  private noteOf(step: Step): number {
    const isQuiet =
      step.match === null &&
      step.origins.every(({ parent, path }, index) => parent === index && path === null);
    if (isQuiet || step.assertionId !== NONE) return 0;
    this.cache.charge(this, STATE_BYTES + step.bytes);
    return writeStep(this.table, step, this.steps.push(step) - 1);
  }

  /** The row of a state of the present list. The newest state gets its row here. */
  private rowOf(state: State): number {
    const { number, threads, rule, before, goesOn, waits } = state;
    if (number < this.rowsOfStates.length) return this.rowsOfStates[number];
    const { width } = this;
    const cellCount = 1 + (this.nfa.savesGroups ? 2 * width : width);
    const heapBytes = STATE_BYTES + THREAD_BYTES * threads.length + ENTRY_BYTES * (waits?.answers.size ?? 0);
    this.cache.charge(this, 4 * cellCount + heapBytes);
    const row = this.table.allocate(cellCount) + 1;
    const { rows } = this;
    const isIdle = waits === null && this.states.isIdle(threads);
    const knowsStart = rule === NONE ? state.isEldestBefore : state.isEldestMatch;
    const flags = (goesOn ? 0 : ENDS) | (isIdle ? IDLE : 0) | (knowsStart ? KNOWS_START : 0);
    rows[row + NUMBER] = number;
    writeHead(rows, row, rule, before, waits?.assertionId ?? NONE, flags);
    if (this.endsInCells && !goesOn && rule !== NONE) rows.fill(~rule, row + FIRST_COLUMN, row + width);
    this.rowsOfStates.push(row);
    return row;
  }
}
