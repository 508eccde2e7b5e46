// Finds a shortest text on which two DFAs of a lexer end a token in different places, by a breadth-first search.
//
// The search guesses the answer of every assertion, and keeps the guess only as long as the text bears it out. So it runs
// each lookbehind along, and for each lookahead that it has guessed, a state that must or must not come to match.
import { DEAD, matchedBefore, RULE, ASSERTION } from '../../match/automata/dfa/rows.js';
import type { LazyMachine } from '../lazy-machine.js';
import { outlineOf } from '../outline.js';
import { Matcher } from '../runtime/matcher.js';
import { TableMachine } from '../runtime/table-machine.js';
import { explore, type Meter } from './explore.js';

/** A text, and where in it the token begins. */
export interface Witness {
  readonly text: string;
  readonly offset: number;
}

interface Node {
  readonly parent: Node | null;
  readonly symbol: number;
  /** The states of the two DFAs; null before the token has begun. */
  readonly states: readonly number[] | null;
  /** Whether their last matches so far end in different places. */
  readonly differs: boolean;
  readonly context: number;
  /** By lookaround, the state of a lookbehind. */
  readonly behind: readonly number[];
  /** Each is twice the state of a lookahead, plus one if it has to match. */
  readonly assumptions: readonly number[];
}

/** Asked of a guess that has not been made yet. */
class OpenAssertion extends Error {
  readonly test: number;

  constructor(test: number) {
    super();
    this.test = test;
  }
}

/** The node after `symbol`, if these `guesses` about the place before it can be right. */
function follow(
  machine: TableMachine,
  node: Node,
  symbol: number,
  guesses: ReadonlyMap<number, boolean>,
): Node | null {
  const { rows, tables } = machine;
  const read = (from: number): number => {
    let state = machine.step(from, symbol);
    while (state > DEAD && rows[state + ASSERTION] >= 0) {
      const guess = guesses.get(rows[state + ASSERTION]);
      if (guess === undefined) throw new OpenAssertion(rows[state + ASSERTION]);
      state = machine.answer(state, guess);
    }
    return state;
  };
  const matchesBefore = (from: number, to: number): boolean =>
    rows[from + RULE] >= 0 || matchedBefore(rows, to);

  const behind = node.behind.map(read);
  const assumed = [...node.assumptions];
  for (const [test, guess] of guesses) {
    const { ahead, startStates } = machine.lookarounds[test];
    if (ahead) assumed.push(2 * startStates[node.context] + Number(guess));
    else if (matchesBefore(node.behind[test], behind[test]) !== guess) return null;
  }
  const assumptions = new Set<number>();
  for (const assumption of assumed) {
    const state = read(assumption >> 1);
    const matches = matchesBefore(assumption >> 1, state);
    if (!matches && state !== DEAD) assumptions.add(2 * state + (assumption & 1));
    else if (Number(matches) !== (assumption & 1)) return null;
  }
  const states = node.states?.map(read) ?? null;
  const [left, right] = node.states?.map((from, side) => matchesBefore(from, states?.[side] ?? DEAD)) ?? [];
  return {
    parent: node,
    symbol,
    states: states?.map((state) => Math.max(state, DEAD)) ?? null,
    differs: left || right ? left !== right : node.differs,
    context: tables.contexts[symbol],
    behind: behind.map((state) => Math.max(state, DEAD)),
    assumptions: [...assumptions].sort((a, b) => a - b),
  };
}

function successors(
  machine: TableMachine,
  node: Node,
  symbol: number,
  guesses = new Map<number, boolean>(),
): Node[] {
  try {
    const next = follow(machine, node, symbol, guesses);
    return next === null ? [] : [next];
  } catch (error) {
    if (!(error instanceof OpenAssertion)) throw error;
    return [true, false].flatMap((guess) =>
      successors(machine, node, symbol, new Map(guesses).set(error.test, guess)),
    );
  }
}

/** The symbols worth trying. While a token is under way and no match differs, those are the ones on which it can go on. */
function symbolsAfter({ tables, width, rows }: TableMachine, { states, differs }: Node): Iterable<number> {
  const { offsets, symbols, classCount } = tables;
  const [left, right] = (states ?? []).map((state) => rows[state + RULE] >= 0);
  if (states === null || differs || left !== right)
    return Array.from({ length: classCount }, (_, symbol) => symbol);
  const own = states.filter((state) => state > DEAD).map((state) => state / width - 1);
  return new Set(
    own
      .flatMap((state) => symbols.slice(offsets[state], offsets[state + 1]))
      .filter((symbol) => symbol < classCount),
  );
}

/** The rule that wins at the place of a witness in one mode, and its text. */
export function tokenAt(
  { text, offset }: Witness,
  machine: LazyMachine,
  mode: number,
): { rule: number; text: string } {
  const matcher = new Matcher(machine);
  matcher.load(text, true, undefined);
  const rule = matcher.match(mode, offset);
  return { rule, text: text.slice(offset, matcher.end) };
}

/** Compares the two modes of `lazy`. */
export function findWitness(lazy: LazyMachine, meter: Meter): Witness | null {
  const { tables, classes } = explore(lazy, outlineOf([]), meter);
  const machine = new TableMachine(tables);
  const { lookarounds, modes } = machine;
  const { spend } = meter;
  const looksBehind = machine.hasContexts || lookarounds.some(({ ahead }) => !ahead);
  const seen = new Set<string>();
  const queue: Node[] = [];
  const add = (node: Node): void => {
    const { states, differs, context, behind, assumptions } = node;
    if (states === null) add({ ...node, states: modes.map((startStates) => startStates[context]) });
    const key = [states, differs, context, behind, assumptions].join(';');
    if ((states !== null || looksBehind) && seen.size < seen.add(key).size) queue.push(node);
  };
  const behind = lookarounds.map(({ ahead, startStates }) => (ahead ? DEAD : startStates[0]));
  add({ parent: null, symbol: -1, states: null, differs: false, context: 0, behind, assumptions: [] });
  for (const node of queue) {
    spend(64);
    if (successors(machine, node, machine.end).some(({ differs }) => differs)) {
      const path: Node[] = [];
      for (let step = node; step.parent !== null; step = step.parent) path.push(step);
      const spell = (steps: readonly Node[]): string =>
        steps.map(({ symbol }) => String.fromCodePoint(classes[symbol].sample())).join('');
      return {
        text: spell(path.reverse()),
        offset: spell(path.filter(({ parent }) => parent?.states === null)).length,
      };
    }
    for (const symbol of symbolsAfter(machine, node)) {
      spend(2);
      successors(machine, node, symbol).forEach(add);
    }
  }
  return null;
}
