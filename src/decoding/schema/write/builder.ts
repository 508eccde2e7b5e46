// Collects an NFA whose arcs read sets of characters. Only at the end, when all the sets are known, are they cut into symbols.
import { Alphabet } from '../../../alphabet/alphabet.js';
import { classesOf } from '../../../alphabet/code-point-classes.js';
import { CodePointSet, SURROGATES } from '../../../alphabet/code-point-set.js';
import type { Dfa } from '../../../automata/dfa.js';
import { Nfa } from '../../../automata/nfa.js';
import { EPSILON, type Rows } from '../../../automata/rows.js';
import { mapArcs } from '../../../engine/nfa/map-symbols.js';
import { trim } from '../../../operations/trim.js';
import { markTrim } from '../../known-trim.js';
import { BYTES_PER_ITEM, type SchemaBudget } from '../budget.js';
import { setArcsOf } from './set-arcs.js';

export const CHARACTERS: CodePointSet = SURROGATES.complement();

export const setOf = (characters: string): CodePointSet =>
  CodePointSet.fromRanges(
    Array.from(characters, (character) => [character.codePointAt(0) ?? 0, character.codePointAt(0) ?? 0]),
  );

/** A guard is the number of the set that an arc reads. This one's is empty. */
const NO_CHARACTER = 0;
const ASCII_COUNT = 0x80;
/** Room for a schema of a few properties. */
const FIRST_ARCS = 2 ** 13;

/** The arrays of a builder that has finished within that room. The next one takes them. */
let spare: Int32Array[] | undefined;

/** Each method that takes `from` and `to` adds no arc into the one or out of the other, so its callers may share both. */
export class Builder {
  readonly start = 0;
  readonly end = 1;
  readonly budget: SchemaBudget;
  /** Only to be read. */
  arcCount = 0;
  private stateCount = 2;
  private sources: Int32Array;
  private arcGuards: Int32Array;
  private targets: Int32Array;
  /** By guard. */
  private readonly sets = [setOf('')];
  /** By the bounds of a set, and by the set itself. */
  private readonly guards = new Map<string | CodePointSet, number>([['', NO_CHARACTER]]);
  /** By ASCII character, its guard once it has one. Most arcs read one of these. */
  private readonly asciiGuards = new Int32Array(ASCII_COUNT);

  constructor(budget: SchemaBudget) {
    this.budget = budget;
    [this.sources, this.arcGuards, this.targets] = spare ?? [0, 1, 2].map(() => new Int32Array(FIRST_ARCS));
    spare = undefined;
  }

  newState(): number {
    this.budget.checkStates(this.stateCount + 1);
    return this.stateCount++;
  }

  /** Returns `to`, as the next three do. */
  skip(from: number, to = this.newState()): number {
    return this.add(from, EPSILON, to);
  }

  oneOf(from: number, set: CodePointSet, to = this.newState()): number {
    return this.add(from, this.guardOfSet(set), to);
  }

  character(from: number, codePoint: number, to = this.newState()): number {
    return this.add(from, this.guardOfCharacter(codePoint), to);
  }

  /** The text must not be empty. */
  text(from: number, text: string, to = this.newState()): number {
    for (let at = 0; at < text.length;) {
      const codePoint = text.codePointAt(at) ?? 0;
      at += codePoint > 0xffff ? 2 : 1;
      from = this.character(from, codePoint, at < text.length ? this.newState() : to);
    }
    return to;
  }

  /** A copy of a DFA of characters. */
  copy(from: number, dfa: Dfa, to = this.newState()): number {
    const { sets, sources, reads, targets, accepting } = setArcsOf(dfa, this.budget);
    const guards = sets.map((set) => this.guardOfSet(set));
    const first = this.stateCount;
    this.budget.checkStates((this.stateCount += dfa.stateCount));
    const place = this.reserve(reads.length);
    for (let arc = 0; arc < reads.length; arc++) {
      this.sources[place + arc] = first + sources[arc];
      this.arcGuards[place + arc] = guards[reads[arc]];
      this.targets[place + arc] = first + targets[arc];
    }
    this.skip(from, first + dfa.start);
    for (const state of accepting) this.skip(first + state, to);
    return to;
  }

  /** Whether one of the arcs from number `first` on leads to a state. */
  hasArcTo(state: number, first: number): boolean {
    for (let arc = this.arcCount - 1; arc >= first; arc--) if (this.targets[arc] === state) return true;
    return false;
  }

  /** The trim NFA of the ways from `start` to `end`. Its symbols cover all of Unicode. No arc may be added after this. */
  toNfa(): Nfa {
    const { classes, members } = classesOf([...this.sets, CHARACTERS], (work) =>
      this.budget.spend(work * BYTES_PER_ITEM),
    );
    // A set is cut into some ten symbols, so the dead states are dropped before that.
    const ofGuards = trim(this.overGuards());
    const arcCount = ofGuards.rows().symbols.reduce((sum, guard) => sum + (members[guard]?.length ?? 1), 0);
    this.budget.spendOnArcs(arcCount - ofGuards.arcCount);
    const { storage } = mapArcs(ofGuards, members, classes.length);
    const states = { alphabet: Alphabet.adopt(classes), labels: ofGuards.labels };
    return markTrim(Nfa.adopt(states, ofGuards.starts, storage as Rows));
  }

  private overGuards(): Nfa {
    const columns = [this.sources, this.arcGuards, this.targets];
    const [sources, symbols, targets] = columns.map((column) => column.subarray(0, this.arcCount));
    if (this.arcCount <= FIRST_ARCS) spare = columns;
    const labels = new Uint8Array(this.stateCount).fill(1, this.end, this.end + 1);
    return Nfa.fromArcs({
      alphabet: this.sets.length + 1,
      labels,
      starts: [this.start],
      sources,
      symbols,
      targets,
    });
  }

  private add(from: number, guard: number, to: number): number {
    if (guard === NO_CHARACTER) return to;
    const place = this.reserve(1);
    this.sources[place] = from;
    this.arcGuards[place] = guard;
    this.targets[place] = to;
    return to;
  }

  /** Makes room for more arcs, and returns the number of the first. */
  private reserve(count: number): number {
    this.budget.spendOnArcs(count);
    if ((this.arcCount += count) > this.sources.length) {
      [this.sources, this.arcGuards, this.targets] = [this.sources, this.arcGuards, this.targets].map(
        (column) => {
          const larger = new Int32Array(4 * this.arcCount);
          larger.set(column);
          return larger;
        },
      );
    }
    return this.arcCount - count;
  }

  private guardOfCharacter(codePoint: number): number {
    if (codePoint >= ASCII_COUNT) return this.guardOfBounds([codePoint, codePoint + 1]);
    return (this.asciiGuards[codePoint] ||=
      this.sets.push(CodePointSet.fromBounds([codePoint, codePoint + 1])) - 1);
  }

  private guardOfSet(set: CodePointSet): number {
    let guard = this.guards.get(set);
    if (guard === undefined) this.guards.set(set, (guard = this.guardOfBounds(set.bounds)));
    return guard;
  }

  private guardOfBounds(bounds: readonly number[]): number {
    const key = bounds.join();
    let guard = this.guards.get(key);
    if (guard === undefined)
      this.guards.set(key, (guard = this.sets.push(CodePointSet.fromBounds(bounds)) - 1));
    return guard;
  }
}

/** About what a state takes of the heap in a `StateQueue`. */
const BYTES_PER_ENTRY = 256;

/** Makes one state for each key, and queues its item so that its arcs are written once, and without recursion. */
export class StateQueue<Item> {
  private readonly builder: Builder;
  private readonly states = new Map<string | number, number>();
  /** It grows while it is gone through. */
  readonly queue: [state: number, item: Item][] = [];

  constructor(builder: Builder) {
    this.builder = builder;
  }

  stateOf(key: string | number, item: Item): number {
    let state = this.states.get(key);
    if (state === undefined) {
      this.builder.budget.spend(BYTES_PER_ENTRY + (typeof key === 'string' ? 4 * key.length : 0));
      this.states.set(key, (state = this.builder.newState()));
      this.queue.push([state, item]);
    }
    return state;
  }
}
