// Rebuilds the tables to which the first form of a saved state refers, as far as it takes to know the rows of their lookbehinds.
//
// They were one minimal DFA after another: for each mode, first those of the lookarounds that it was the first to ask about, in
// the order of asking, and then its own. A state's row follows from the sizes of all that come before. So the order in which
// this file visits symbols, and the assertions that it asks, are part of a stored format, and must not change.
import { ArcCollector } from '../../automata/build/arc-collector.js';
import { Dfa } from '../../automata/dfa.js';
import type { NfaAssertion } from '../../match/automata/nfa/pattern-nfa.js';
import { NONE } from '../../match/automata/dfa/rows.js';
import { sortUnordered } from '../../match/automata/dfa/states.js';
import { instructionOf, type Step, Threads, UNREAD } from '../../match/automata/nfa/threads.js';
import { minimize } from '../../operations/minimize.js';
import { type Lookaround, visitNodes } from '../../pattern/hir.js';
import { EDGE, highOf, isAstral } from '../../support/utf16.js';
import type { LazyMachine } from '../lazy-machine.js';
import type { Meter } from '../whole/explore.js';
import type { Symbols } from './symbols.js';

/** A row had so many cells, and one for each symbol and answer unless the tables were large and almost empty. */
const HEAD_CELLS = 5;
const [SMALL_TABLE, SPARSENESS] = [2 ** 22, 16];
const STATE_BYTES = 400;

/** By row, and by the symbol that was read last, threads that stand for that state. */
type Arrivals = Map<number, Map<number, readonly number[]>>;

interface State {
  readonly threads: readonly number[];
  readonly previous: number;
  readonly before: number;
  /** If the threads have yet to read `symbol`, and cannot until `assertionId` is answered. */
  readonly waits?: { readonly assertionId: number; readonly symbol: number; readonly answers: Answers };
}

type Answers = ReadonlyMap<number, boolean>;
type Move = Pick<Step, 'threads' | 'rule' | 'assertionId'>;
type Kind = 'mode' | 'lookahead' | 'mid-pair lookahead' | 'lookbehind';

/** One of the minimal DFAs. Its state 0 is no part of the tables, but leads to the start of each context. */
interface Part {
  readonly dfa: Dfa;
  /** By label, whether it has a match. */
  readonly matches: readonly { readonly here: boolean; readonly before: boolean }[];
  readonly starts: readonly number[];
  /** Each is the number of a state in all the tables, the symbol that leads there, and threads. */
  readonly arrivals: readonly (readonly [number, number, readonly number[]])[];
}

const NO_ANSWERS: Answers = new Map();

export class FirstTables {
  readonly symbols: Symbols;
  readonly machine: LazyMachine;
  /** In the order of the tables. A lookahead has no arrivals. */
  readonly lookarounds: readonly { readonly assertionId: number; readonly arrivals: Arrivals | null }[];
  private readonly meter: Meter;
  /** By assertion. */
  private readonly parts = new Map<number, Part>();
  /** The negative lookarounds. A thread that asks an open assertion gets the answer that ends it. */
  private readonly denied = new Set<Lookaround>();
  private stateCount = 0;
  private arcCount = 0;

  constructor(symbols: Symbols, meter: Meter) {
    [this.symbols, this.machine, this.meter] = [symbols, symbols.machine, meter];
    for (const { hir } of this.machine.patterns)
      visitNodes(hir, (part) => part.type === 'assertion' && !part.holds && this.denied.add(part.lookaround));
    for (const { threads } of this.machine.modes) this.addPart(threads, 'mode');
    const isDense = this.stateCount * symbols.end <= Math.max(SMALL_TABLE, SPARSENESS * this.arcCount);
    const width = HEAD_CELLS + (isDense ? symbols.end + 3 : 0);
    this.lookarounds = Array.from(this.parts, ([assertionId, part]) => {
      const arrivals: Arrivals = new Map();
      for (const [state, symbol, threads] of part.arrivals) {
        const row = (state + 1) * width;
        arrivals.set(row, (arrivals.get(row) ?? new Map<number, readonly number[]>()).set(symbol, threads));
      }
      return { assertionId, arrivals: this.assertionOf(assertionId).isOnward ? null : arrivals };
    });
  }

  private assertionOf(assertionId: number): NfaAssertion {
    return this.machine.nfa.assertions[assertionId >> 1];
  }

  /** Whether a lookaround of several characters holds before `symbol`, if that settles it. It settled no lookbehind. */
  private foresee(assertionId: number, symbol: number): boolean | undefined {
    const [assertion, isMidPair] = [this.assertionOf(assertionId), assertionId % 2 === 1];
    if (!this.parts.has(assertionId)) {
      const kind = assertion.isOnward ? (isMidPair ? 'mid-pair lookahead' : 'lookahead') : 'lookbehind';
      const { threads } = this.machine.lookaroundOf(assertion, isMidPair).startStates;
      const first = this.machine.nfa.instructions[instructionOf(threads[0])];
      // The loop with which a lookbehind skips text was greedy.
      if (!assertion.isOnward && first.type === 'fork') first.branches.reverse();
      this.parts.set(assertionId, this.addPart(threads, kind));
    }
    if (!assertion.isOnward) return undefined;
    const { dfa, matches, starts } = this.parts.get(assertionId) as Part;
    const [verdict, ...others] = new Set(
      starts.map((start) => {
        if (start < 0 || matches[dfa.labels[start]].here) return start >= 0;
        const target = dfa.step(start, symbol);
        if (target < 0) return false;
        return matches[dfa.labels[target]].here || matches[dfa.labels[target]].before || undefined;
      }),
    );
    return others.length === 0 ? verdict : undefined;
  }

  /** What any lookahead makes of `symbol`. */
  private lookAhead(assertion: NfaAssertion, symbol: number): boolean | undefined {
    const { hir } = assertion.lookaround;
    const character = this.symbols.characters[symbol];
    if (hir.type !== 'characters') return this.foresee(2 * assertion.number, symbol);
    return hir.set.has(assertion.splitsPairs && isAstral(character) ? highOf(character) : character);
  }

  /** With `next` UNREAD, it gives the threads that any character might lead to, in order. */
  private move(threads: Threads, state: State, symbol: number, answers: Answers, next: number): Move {
    // The lookarounds before a character were met ahead of those between its halves.
    if (next !== UNREAD && this.symbols.isPair(symbol)) {
      const before = this.move(threads, state, symbol, answers, UNREAD);
      if (before.threads.length === 0) return before;
    }
    /** The first assertion before the character, and the first between its halves. */
    const open = [NONE, NONE];
    const get = (assertionId: number): boolean | undefined => {
      const assertion = this.assertionOf(assertionId);
      if (assertion.lookaround.hir.type === 'characters')
        return next === UNREAD && assertion.isOnward ? this.lookAhead(assertion, symbol) : undefined;
      if (open[0] !== NONE) return false;
      const holds = this.foresee(assertionId, symbol) ?? answers.get(assertionId);
      if (holds === undefined && open[assertionId % 2] === NONE) open[assertionId % 2] = assertionId;
      return holds ?? this.denied.has(assertion.lookaround);
    };
    const step = threads.step(state.threads, state.previous, next, { get }, 0);
    this.meter.spend(1);
    return { ...step, assertionId: open[0] === NONE ? open[1] : open[0] };
  }

  /** By symbol, the first of those of which all the lookaheads after `entry` make the same. */
  private groupsOf(entry: readonly number[]): number[] {
    const { nfa } = this.machine;
    const reached = new Set(entry.map(instructionOf));
    for (const index of reached) {
      const instruction = nfa.instructions[index];
      if (instruction.type === 'fork') for (const branch of instruction.branches) reached.add(branch);
      else if ('next' in instruction) reached.add(instruction.next);
    }
    const assertions = [...reached]
      .sort((a, b) => a - b)
      .map((index) => nfa.instructions[index])
      .flatMap((instruction) =>
        instruction.type === 'check' && instruction.lookaround.ahead
          ? nfa.assertionOf(instruction.lookaround)
          : [],
      );
    const keys = this.symbols.characters.map((_, symbol) =>
      this.symbols.isPair(symbol)
        ? null
        : assertions.map((assertion) => this.lookAhead(assertion, symbol)).join(),
    );
    return keys.map((key) => keys.indexOf(key));
  }

  /** The moves of a state, in order: pairs, the end, and the rest by group, and in a group by the first thread that reads them. */
  private movesOf(
    threads: Threads,
    state: State,
    groups: readonly number[],
    readsPairsOnly: boolean,
  ): [number, Move][] {
    const { symbols } = this;
    const { characters, end } = symbols;
    /** Whether the threads meet no lookaround but those of the last character. */
    let isBlind = true;
    const get = (id: number): undefined => {
      const { ahead, hir } = this.assertionOf(id).lookaround;
      isBlind &&= !ahead && hir.type === 'characters';
    };
    threads.step(state.threads, state.previous, UNREAD, { get }, 0);
    const groupOf = (symbol: number): number =>
      symbols.isPair(symbol) ? -2 : symbol === end ? -1 : isBlind ? 0 : groups[symbol];
    const ranked = [...characters.keys()]
      .sort((a, b) => groupOf(a) - groupOf(b))
      .map((symbol) => {
        const move: Move =
          readsPairsOnly && !symbols.isPair(symbol)
            ? { threads: [], rule: NONE, assertionId: NONE }
            : this.move(threads, state, symbol, NO_ANSWERS, characters[symbol]);
        const isByThread =
          groupOf(symbol) >= 0 && move.assertionId === NONE && (isBlind || move.rule === NONE);
        const readers = isByThread ? this.move(threads, state, symbol, NO_ANSWERS, UNREAD).threads : [];
        return { symbol, move, rank: readers.indexOf(move.threads[0]) };
      });
    ranked.sort((a, b) => groupOf(a.symbol) - groupOf(b.symbol) || a.rank - b.rank);
    return ranked.map(({ symbol, move }) => [symbol, move]);
  }

  private addPart(entry: readonly number[], kind: Kind): Part {
    const { characters, contexts, examples, end } = this.symbols;
    const threads = new Threads(this.machine.nfa, false);
    const groups = this.groupsOf(entry);
    const states: State[] = [{ threads: [], previous: EDGE, before: NONE }];
    const numbers = new Map<string, number>();
    const arcs = new ArcCollector();
    const stateOf = (own: readonly number[], context: number, before: number): number => {
      const key = `${own.join()} ${context} ${before}`;
      if (!numbers.has(key))
        numbers.set(key, states.push({ threads: own, previous: examples[context], before }) - 1);
      return numbers.get(key) ?? 0;
    };
    const entered: [state: number, symbol: number][] = [];
    const targetOf = (state: State, symbol: number, move: Move, answers: Answers, before: number): number => {
      if (move.assertionId !== NONE)
        return states.push({ ...state, waits: { assertionId: move.assertionId, symbol, answers } }) - 1;
      if (move.threads.length === 0 && before === NONE) return NONE;
      const target = stateOf(sortUnordered(move.threads, this.machine.nfa), contexts[symbol], before);
      if (kind === 'lookbehind' && symbol !== end) entered.push([target, symbol]);
      return target;
    };
    const addArc = (source: number, symbol: number, target: number): void => {
      if (target !== NONE) arcs.add(source, symbol, target);
    };
    examples.forEach((_, context) => addArc(0, end + 3 + context, stateOf(entry, context, NONE)));
    entered.push([1, end]);

    const matches = [0, 1].map(() => ({ here: false, before: false }));
    const labelNumbers = new Map([[[NONE, NONE, NONE].join(), 0]]);
    const labelOf = (rule: number, before: number, assertionId: number): number => {
      const key = [rule, before, assertionId].join();
      if (!labelNumbers.has(key))
        labelNumbers.set(key, matches.push({ here: rule !== NONE, before: before !== NONE }) - 1);
      return labelNumbers.get(key) ?? 0;
    };
    const labels = [1];
    for (let source = 1; source < states.length; source++) {
      this.meter.progress?.(source, states.length, STATE_BYTES * states.length);
      const state = states[source];
      const { waits } = state;
      if (waits !== undefined) {
        [true, false].forEach((holds, index) => {
          const answers = new Map(waits.answers).set(waits.assertionId, holds);
          const move = this.move(threads, state, waits.symbol, answers, characters[waits.symbol]);
          addArc(source, end + 1 + index, targetOf(state, waits.symbol, move, answers, move.rule));
        });
        labels.push(labelOf(NONE, NONE, waits.assertionId));
        continue;
      }
      const moves = this.movesOf(
        threads,
        state,
        groups,
        kind === 'mid-pair lookahead' && state.threads === entry,
      );
      const [first, ...others] = new Set(
        moves.map(([, move]) => (move.assertionId === NONE ? move.rule : NONE)),
      );
      const rule = others.length === 0 ? first : NONE;
      for (const [symbol, move] of moves)
        addArc(source, symbol, targetOf(state, symbol, move, NO_ANSWERS, rule === NONE ? move.rule : NONE));
      labels.push(labelOf(rule, rule === NONE || kind === 'lookbehind' ? state.before : NONE, NONE));
    }

    const whole = Dfa.fromArcs({ alphabet: end + 3 + examples.length, ...arcs.view(), labels });
    const dfa = minimize(whole, { complete: false });
    // The states were numbered breadth first, so each is met as a target before it is met as a source.
    const merged = [0];
    const { offsets, symbols, targets } = whole.rows();
    for (let source = 0; source < states.length; source++)
      for (let arc = offsets[source]; arc < offsets[source + 1]; arc++)
        merged[targets[arc]] = merged[source] < 0 ? NONE : dfa.step(merged[source], symbols[arc]);
    const shift = this.stateCount - 1;
    const starts = examples.map((_, context) => dfa.step(0, end + 3 + context));
    this.stateCount += dfa.stateCount - 1;
    this.arcCount += dfa.arcCount - starts.filter((start) => start >= 0).length;
    const arrivals = entered.map(
      ([state, symbol]) =>
        [merged[state] < 0 ? NONE : merged[state] + shift, symbol, states[state].threads] as const,
    );
    return { dfa, matches, starts, arrivals };
  }
}
