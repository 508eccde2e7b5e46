// The subset construction on ordered lists of threads, as RE2 and regex-automata do it.
//
// Threads pass an assertion only when the next character is read, so a lookahead of one character is known by then,
// and the match that depends on it is reported one character late. A state remembers the context of the last
// character if a lookbehind of one character may ask. Any longer lookaround that the next character does not settle
// becomes a state of its own, which has the scanner test it.
import { ArcCollector } from '../../automata/build/arc-collector.js';
import { Dfa } from '../../automata/dfa.js';
import type { ProgressListener } from '../../engine/runtime/job.js';
import { minimize } from '../../operations/minimize.js';
import type { Instruction } from '../../pattern/program.js';
import type { Lookaround } from '../../pattern/term.js';
import type { Verdict } from '../build-tables.js';
import { type CharacterClasses, type Faces, soleSetOf } from './character-classes.js';
import { type Closure, type Contender, type Judge, Threads } from './threads.js';

/** What a DFA needs of the lexer that it is part of. */
export interface Surroundings {
  readonly characters: CharacterClasses;
  /** Counts work, and throws when there has been too much. */
  readonly spend: (work: number) => void;
  readonly checkStateCount: (count: number) => void;
  readonly onProgress: ProgressListener | undefined;
  /**
   * Whether a longer lookaround holds before a character of the class `symbol`, or with `midPair` between its two
   * halves; or, if that depends on more, the number of its test.
   */
  readonly foresee: (
    lookaround: Lookaround,
    splitsPairs: boolean,
    symbol: number,
    midPair: boolean,
  ) => boolean | number;
}

/**
 * What a DFA makes of the place between the halves of an astral character. No token ends there. A lookahead may
 * end there, or begin there; and a lookbehind may be asked about that place, in which case no other counts.
 */
export type MidPair = 'ignored' | 'ends' | 'begins' | 'asked';

/** What reading one character gives. */
interface Move {
  readonly threads: readonly number[];
  readonly rule: number;
  readonly question?: number | undefined;
}

interface State {
  readonly threads: readonly number[];
  /** A class of the last character, as far as it matters; -1 if it does not. */
  readonly previous: number;
  readonly acceptsBefore: number;
  /** In a test, which: the `threads` have yet to read `symbol`, and these answers are known. */
  readonly test?: {
    readonly question: number;
    readonly symbol: number;
    readonly answers: ReadonlyMap<number, boolean>;
  };
}

/** As a state's `previous`, says that its threads begin in the middle of the next character. */
const MID_PAIR = -2;
/** As a symbol and as a question, says that the next character is not known. */
const UNKNOWN = -1;
const NO_ANSWERS = new Map<number, boolean>();
/** So many states take about a millisecond to expand. */
const STATES_PER_REPORT = 128;

export class Determinizer {
  /** By label less one. */
  readonly verdicts: Verdict[] = [];
  private readonly threads: Threads;
  private readonly surroundings: Surroundings;
  private readonly midPair: MidPair;
  private readonly end: number;
  private readonly states: State[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly labelNumbers = new Map<string, number>();
  private readonly arcs = new ArcCollector();
  /** By instruction, whether a thread there can meet a lookbehind before it reads. */
  private readonly looksBehind: (boolean | undefined)[] = [];
  /** The classes, but for the pairs, in groups of which every lookahead makes the same. */
  private readonly groups: number[][];
  private readonly groupOf: Int32Array;
  /** While the arcs of a state are found: by class, a list of threads, as a node of a tree of lists. */
  private readonly listOf: Int32Array;

  constructor(contenders: readonly Contender[], midPair: MidPair, surroundings: Surroundings) {
    const { classes, pairs } = surroundings.characters;
    this.threads = new Threads(contenders, surroundings.spend);
    this.surroundings = surroundings;
    this.midPair = midPair;
    this.end = classes.length;
    this.listOf = new Int32Array(classes.length);
    this.groupOf = new Int32Array(classes.length);
    const lookaheads = new Map<unknown, [Lookaround, boolean]>();
    this.threads.instructions.forEach((step, index) => {
      if (step.type !== 'check' || !step.lookaround.ahead) return;
      const { splitsPairs } = this.threads.owners[index];
      const set = soleSetOf(step.lookaround.term);
      lookaheads.set(set ? surroundings.characters.facesOf(set, splitsPairs).first : step.lookaround, [
        step.lookaround,
        splitsPairs,
      ]);
    });
    for (const symbol of pairs) this.groupOf[symbol] = -1;
    const groups = new Map<string, number[]>();
    classes.forEach((_, symbol) => {
      if (this.groupOf[symbol] < 0) return;
      const judge = this.judge(-1, symbol, NO_ANSWERS, false);
      const key = Array.from(lookaheads.values(), (asked) => judge(...asked)).join();
      if (groups.get(key)?.push(symbol) === undefined) groups.set(key, [symbol]);
    });
    this.groups = [...groups.values()];
    this.groups.forEach((group, number) => group.forEach((symbol) => (this.groupOf[symbol] = number)));
  }

  /** The minimal DFA. State 0 is no part of it, but leads on the symbol of each context, after all others, to its start. */
  build(): Dfa {
    const { characters, onProgress } = this.surroundings;
    const { examples } = characters;
    const firstContext = this.end + 3;
    this.states.push({ threads: [], previous: -1, acceptsBefore: -1 });
    examples.forEach((previous, context) =>
      this.arcs.add(
        0,
        firstContext + context,
        this.stateOf(this.threads.entries, this.midPair === 'begins' ? MID_PAIR : previous, -1),
      ),
    );
    const labels = [this.labelOf([-2, -2, -2])];
    for (let state = 1; state < this.states.length; state++) {
      labels.push(this.labelOf(this.expand(state)));
      if (state % STATES_PER_REPORT === 0)
        onProgress?.({ phase: 'determinizing', done: state, total: this.states.length });
    }
    return minimize(Dfa.fromArcs({ alphabet: firstContext + examples.length, ...this.arcs.view(), labels }), {
      complete: false,
      onProgress,
    });
  }

  private labelOf(verdict: Verdict): number {
    if (verdict.every((part) => part === -1)) return 0;
    const key = verdict.join();
    if (!this.labelNumbers.has(key)) this.labelNumbers.set(key, this.verdicts.push(verdict));
    return this.labelNumbers.get(key) ?? 0;
  }

  private judge(
    previous: number,
    symbol: number,
    answers: ReadonlyMap<number, boolean>,
    midPair: boolean,
  ): Judge {
    const { characters, foresee } = this.surroundings;
    return (lookaround, splitsPairs) => {
      const set = soleSetOf(lookaround.term);
      const faces = set && characters.facesOf(set, splitsPairs);
      if (faces && !lookaround.ahead) return midPair ? faces.first.has(symbol) : faces.last.has(previous);
      if (symbol === UNKNOWN) return UNKNOWN;
      if (faces) return (midPair ? faces.last : faces.first).has(symbol);
      const answer = foresee(lookaround, splitsPairs, symbol, midPair);
      return typeof answer === 'number' ? (answers.get(answer) ?? answer) : answer;
    };
  }

  private add(state: State): number {
    this.surroundings.spend(8 + state.threads.length / 2);
    this.surroundings.checkStateCount(this.states.length);
    return this.states.push(state) - 1;
  }

  private stateOf(given: readonly number[], last: number, acceptsBefore: number): number {
    const { contexts, examples } = this.surroundings.characters;
    const threads = this.threads.canonical(given);
    const matters = last >= 0 && examples.length > 1 && threads.some((thread) => this.mayLookBehind(thread));
    const previous = matters ? examples[contexts[last]] : Math.min(last, -1);
    const key = `${threads.join()} ${previous} ${acceptsBefore}`;
    if (!this.numbers.has(key)) this.numbers.set(key, this.add({ threads, previous, acceptsBefore }));
    return this.numbers.get(key) ?? 0;
  }

  private mayLookBehind(thread: number): boolean {
    if (this.looksBehind[thread] !== undefined) return this.looksBehind[thread];
    const reached = new Set([thread]);
    for (const index of reached) {
      const step = this.threads.instructions[index];
      if (step.type === 'check' && !step.lookaround.ahead) return (this.looksBehind[thread] = true);
      if (step.type === 'fork') for (const branch of step.branches) reached.add(branch);
      else if (step.type !== 'read' && 'next' in step) reached.add(step.next);
    }
    this.surroundings.spend(reached.size / 4);
    return (this.looksBehind[thread] = false);
  }

  private readerAt(index: number): { faces: Faces; next: number } {
    const { set, next } = this.threads.instructions[index] as Instruction & { type: 'read' };
    return {
      faces: this.surroundings.characters.facesOf(set.list, this.threads.owners[index].splitsPairs),
      next,
    };
  }

  private close(
    { threads, previous }: State,
    symbol: number,
    answers: ReadonlyMap<number, boolean>,
  ): Closure {
    if (previous === MID_PAIR) return { readers: [], rule: -1 };
    const closure = this.threads.close(threads, this.judge(previous, symbol, answers, false), true);
    return this.midPair === 'asked' ? { ...closure, rule: -1 } : closure;
  }

  /** Reads one class, which may take some threads two steps. */
  private move(state: State, symbol: number, answers: ReadonlyMap<number, boolean>): Move {
    const closure = this.close(state, symbol, answers);
    const threads: number[] = [];
    let { rule, question } = closure;
    const readSecondHalf = (from: readonly number[]): void => {
      const middle = this.threads.close(from, this.judge(-1, symbol, answers, true), false);
      question ??= middle.question;
      if (this.midPair !== 'ignored') rule = Math.max(rule, middle.rule);
      for (const { faces, next } of middle.readers.map((index) => this.readerAt(index)))
        if (faces.last.has(symbol)) threads.push(next);
    };
    const isPair = this.groupOf[symbol] < 0;
    if (isPair && state.previous === MID_PAIR) readSecondHalf(state.threads);
    for (const index of closure.readers) {
      const { faces, next } = this.readerAt(index);
      if (!faces.first.has(symbol)) continue;
      if (isPair && this.threads.owners[index].splitsPairs) readSecondHalf([next]);
      else threads.push(next);
    }
    return { threads, rule, question };
  }

  /** The moves on all the classes of a group, or with -1 of all groups. Classes with equal lists share one move. */
  private moveGroup({ readers, rule }: Closure, group: number, moves: Map<number, Move>): void {
    const { listOf, groupOf } = this;
    // List 0 is empty, and any other is its parent and one thread more.
    const [parents, lasts, longer] = [[0], [0], [0]];
    const touched: number[] = [];
    for (const index of readers) {
      const { faces, next } = this.readerAt(index);
      const firstNew = parents.length;
      this.surroundings.spend(faces.first.list.length / 8);
      for (const symbol of faces.first.list) {
        if (group < 0 ? groupOf[symbol] < 0 : groupOf[symbol] !== group) continue;
        const list = listOf[symbol];
        if (list === 0) touched.push(symbol);
        if (longer[list] < firstNew) {
          longer[list] = parents.push(list) - 1;
          lasts.push(next);
          longer.push(0);
        }
        listOf[symbol] = longer[list];
      }
    }
    const shared: Move[] = [];
    const moveOf = (list: number): Move => {
      const threads: number[] = [];
      for (let node = list; node > 0; node = parents[node]) threads.push(lasts[node]);
      return { threads: threads.reverse(), rule };
    };
    for (const symbol of group >= 0 && rule >= 0 ? this.groups[group] : touched)
      moves.set(symbol, (shared[listOf[symbol]] ??= moveOf(listOf[symbol])));
    for (const symbol of touched) listOf[symbol] = 0;
  }

  /** Adds the arcs of a state, and returns what it says. */
  private expand(source: number): Verdict {
    const state = this.states[source];
    if (state.test !== undefined) {
      const { question, symbol } = state.test;
      [true, false].forEach((answer, index) => {
        const answers = new Map(state.test?.answers).set(question, answer);
        this.addArc(
          source,
          this.end + 1 + index,
          this.targetOf(state, symbol, this.move(state, symbol, answers), answers, -1),
        );
      });
      return [-1, -1, question];
    }

    const moves = new Map<number, Move>();
    const rules = new Set<number>();
    const moveEach = (symbols: readonly number[]): void => {
      for (const symbol of symbols) {
        const move = this.move(state, symbol, NO_ANSWERS);
        moves.set(symbol, move);
        rules.add(move.question === undefined ? move.rule : -1);
      }
    };
    const blind = this.close(state, UNKNOWN, NO_ANSWERS);
    const isBlind = blind.question === undefined;
    if (isBlind) rules.add(blind.rule);
    moveEach(this.surroundings.characters.pairs);
    // Only a match in the middle of a character can make a blind state's match depend on it.
    if (isBlind && (rules.size === 1 || blind.rule < 0)) this.moveGroup(blind, -1, moves);
    else {
      moveEach([this.end]);
      this.groups.forEach((group, number) => {
        const closure = this.close(state, group[0], NO_ANSWERS);
        if (closure.question !== undefined) return moveEach(group);
        rules.add(closure.rule);
        this.moveGroup(closure, number, moves);
      });
    }
    const accepts = rules.size === 1 ? [...rules][0] : -1;
    const { contexts } = this.surroundings.characters;
    const known = new Map<Move, number[]>();
    for (const [symbol, move] of moves) {
      const byContext = known.get(move) ?? [];
      known.set(move, byContext);
      this.addArc(
        source,
        symbol,
        (byContext[contexts[symbol] ?? 0] ??= this.targetOf(state, symbol, move, NO_ANSWERS, accepts)),
      );
    }
    // A match here outdoes one before the last character, but a lookbehind is asked about both places.
    return [accepts, accepts >= 0 && !this.isLookbehind ? -1 : state.acceptsBefore, -1];
  }

  private get isLookbehind(): boolean {
    return this.threads.owners[0]?.isLookbehind === true;
  }

  /** The state that a move leads to, or -1. `known` is the rule that the state accepts whatever follows. */
  private targetOf(
    state: State,
    symbol: number,
    { threads, rule, question }: Move,
    answers: ReadonlyMap<number, boolean>,
    known: number,
  ): number {
    if (question !== undefined) return this.add({ ...state, test: { question, symbol, answers } });
    const acceptsBefore = known >= 0 ? -1 : rule;
    return threads.length === 0 && acceptsBefore < 0 ? -1 : this.stateOf(threads, symbol, acceptsBefore);
  }

  private addArc(source: number, symbol: number, target: number): void {
    this.surroundings.spend(0.5);
    if (target >= 0) this.arcs.add(source, symbol, target);
  }
}
