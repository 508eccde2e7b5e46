// Collects an NFA whose arcs read sets of characters. Only at the end, when all the sets are known, are they cut into symbols.
import { Alphabet, codePointsOf } from '../../alphabet/alphabet.js';
import { classesOf } from '../../alphabet/code-point-classes.js';
import { CodePointSet, SURROGATES } from '../../alphabet/code-point-set.js';
import { ArcCollector } from '../../automata/build/arc-collector.js';
import type { Dfa } from '../../automata/dfa.js';
import type { Nfa } from '../../automata/nfa.js';
import { EPSILON } from '../../automata/rows.js';
import { assemble, END, START } from './assemble.js';
import { BYTES_PER_ARC, type Meter } from './meter.js';

export const CHARACTERS: CodePointSet = SURROGATES.complement();

export const setOf = (characters: string): CodePointSet =>
  CodePointSet.fromRanges(
    Array.from(characters, (character) => [character.codePointAt(0) ?? 0, character.codePointAt(0) ?? 0]),
  );

/** A guard is the number of what an arc reads. These two read the empty text, and nothing at all. */
const [EMPTY_TEXT, NO_CHARACTER] = [0, 1];
const ASCII_COUNT = 0x80;

/** Each method that takes `from` and `to` adds no arc into the one or out of the other, so its callers may share both. */
export class Builder {
  readonly start = START;
  readonly end = END;
  private stateCount = END + 1;
  private readonly meter: Meter;
  private readonly arcs = new ArcCollector();
  /** By guard. */
  private readonly sets = [setOf(''), setOf('')];
  /** By the bounds of a set, and by the set itself. */
  private readonly guards = new Map<string | CodePointSet, number>([['', NO_CHARACTER]]);
  /** By ASCII character, its guard once it has one. Most arcs read one of these. */
  private readonly asciiGuards = new Int32Array(ASCII_COUNT);

  constructor(meter: Meter) {
    this.meter = meter;
  }

  newState(): number {
    this.meter.checkStates(this.stateCount + 1);
    return this.stateCount++;
  }

  /** Returns `to`, as the next three do. */
  skip(from: number, to = this.newState()): number {
    return this.add(from, EMPTY_TEXT, to);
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
    const { offsets, symbols, targets } = dfa.rows();
    const guards = Array.from(dfa.alphabet, (symbol) => this.guardOfSet(codePointsOf(symbol) ?? setOf('')));
    const first = this.stateCount;
    this.meter.checkStates((this.stateCount += dfa.stateCount));
    this.skip(from, first + dfa.start);
    for (let state = 0; state < dfa.stateCount; state++) {
      if (dfa.labels[state] > 0) this.skip(first + state, to);
      for (let arc = offsets[state]; arc < offsets[state + 1]; arc++)
        this.add(first + state, guards[symbols[arc]], first + targets[arc]);
    }
    return to;
  }

  /** The trim NFA of the ways from `start` to `end`. Its symbols cover all of Unicode. */
  toNfa(): Nfa {
    const { classes, members } = classesOf([...this.sets, CHARACTERS], (work) =>
      this.meter.spend(work * BYTES_PER_ARC),
    );
    members[EMPTY_TEXT] = [EPSILON];
    return assemble(this.arcs.view(), this.stateCount, Alphabet.adopt(classes), members, this.meter);
  }

  private add(from: number, guard: number, to: number): number {
    this.meter.spend(BYTES_PER_ARC);
    if (guard !== NO_CHARACTER) this.arcs.add(from, guard, to);
    return to;
  }

  private guardOfCharacter(codePoint: number): number {
    if (codePoint >= ASCII_COUNT) return this.guardOfBounds([codePoint, codePoint + 1]);
    return (this.asciiGuards[codePoint] ||= this.guardOfBounds([codePoint, codePoint + 1]));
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
      this.states.set(key, (state = this.builder.newState()));
      this.queue.push([state, item]);
    }
    return state;
  }
}
