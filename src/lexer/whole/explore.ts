// Runs the construction of a lexer's lazy DFA to its end, breadth first. The tables that it gives are not minimal.
import type { CodePointSet } from '../../alphabet/code-point-set.js';
import type { Opening } from '../../match/automata/dfa/lazy-dfa.js';
import { NONE } from '../../match/automata/dfa/rows.js';
import { contextSets, type State, States } from '../../match/automata/dfa/states.js';
import { instructionOf } from '../../match/automata/nfa/threads.js';
import { isOverLimit, overLimit } from '../../support/errors.js';
import { checkItems } from '../../support/heap.js';
import { EDGE } from '../../support/utf16.js';
import type { LazyMachine } from '../lazy-machine.js';
import type { Outline } from '../runtime/actions.js';
import type { FullTables } from '../runtime/types.js';
import { MOST_TRANSITIONS } from '../runtime/versions.js';
import { type ListedClasses, listClasses } from './classes.js';

/** Is told of the work as it goes on, and may end it with a LIMIT error. */
export interface Meter {
  /** A unit is about the time of one arc. */
  readonly spend: (work: number) => void;
  /** `done` of the `total` states so far have their arcs, and all take so many bytes. */
  readonly progress?: (done: number, total: number, bytes: number) => void;
  /** Gives the end of the error's message, from the states so far. */
  readonly blame?: (states: readonly State[]) => string;
}

export interface Explored {
  readonly tables: FullTables;
  readonly classes: readonly CodePointSet[];
}

/** About what these take of the heap; and how many instructions can be visited in the time of one arc. */
const [STATE_BYTES, THREAD_BYTES, ARC_BYTES, STEPS_PER_ARC] = [240, 8, 20, 32];

/** The symbols on which `state` may have an arc; or null if a lookaround makes any matter, and the end of the text too. */
function symbolsAfter(
  { threads }: State,
  { code }: LazyMachine,
  { members }: ListedClasses,
): number[] | null {
  const [reached, symbols] = [new Set(threads.map(instructionOf)), new Set<number>()];
  for (const index of reached) {
    const step = code.instructions[index];
    if (step.type === 'check') return null;
    if (step.type === 'read') for (const symbol of members.get(step.set) ?? []) symbols.add(symbol);
    else if (step.type === 'fork') for (const branch of step.branches) reached.add(branch);
    else if ('next' in step) reached.add(step.next);
  }
  return [...symbols].sort((a, b) => a - b);
}

function exploreWith(states: States, machine: LazyMachine, outline: Outline, meter: Meter): Explored {
  const listed = listClasses(machine, meter.spend);
  const { classes } = listed;
  const { list } = states;
  /** By symbol: a character of each class, the end of the text, and the two answers. */
  const inputs = [...classes.map(({ bounds }) => bounds[0]), EDGE, true, false];
  const [allSymbols, answers] = [
    [...classes.keys(), classes.length],
    [classes.length + 1, classes.length + 2],
  ];
  const contexts = classes.map(({ bounds }) => states.contexts.classOf(bounds[0]));
  const startsOf = ({ threads }: Opening): number[] =>
    states.contexts.examples.map((previous) => states.of(threads, previous).number);
  const starts = machine.modes.map(startsOf);

  const lookarounds: FullTables['lookarounds'][number][] = [];
  const testNumbers = new Map<number, number>();
  const testOf = (question: number): number => {
    const { ahead, opening } = machine.lookarounds[question] as { ahead: boolean; opening: Opening };
    if (!testNumbers.has(question))
      testNumbers.set(question, lookarounds.push({ ahead, starts: startsOf(opening) }) - 1);
    return testNumbers.get(question) ?? NONE;
  };

  const [offsets, symbols, targets, tests]: number[][] = [[0], [], [], []];
  let bytes = 0;
  for (const state of list) {
    const own =
      state.waits !== null
        ? answers
        : state.goesOn
          ? (symbolsAfter(state, machine, listed) ?? allSymbols)
          : [];
    tests.push(state.waits === null ? NONE : testOf(state.waits.question));
    for (const symbol of own) {
      const { target } = states.move(state, inputs[symbol]);
      meter.spend(1 + states.threads.takeWork() / STEPS_PER_ARC);
      if (target.threads.length === 0 && target.before === NONE) continue;
      symbols.push(symbol);
      targets.push(target.number);
    }
    offsets.push(symbols.length);
    bytes += THREAD_BYTES * state.threads.length;
    const total = bytes + STATE_BYTES * list.length + ARC_BYTES * symbols.length;
    checkItems(symbols.length, total / (symbols.length || 1), 'the tables of the lexer', MOST_TRANSITIONS);
    meter.progress?.(tests.length, list.length, total);
  }

  const runs = classes
    .flatMap((set, index) => set.ranges.map(([first]) => [first, index]))
    .sort((a, b) => a[0] - b[0]);
  const tables: FullTables = {
    version: 2,
    types: outline.types,
    errorType: outline.errorType,
    rules: outline.rules,
    modes: outline.modes.map(({ name }, mode) => ({ name, start: starts[mode][0] })),
    cuts: runs.map(([first]) => first),
    classes: runs.map(([, index]) => index),
    classCount: classes.length,
    transitions: [],
    accepts: list.map(({ rule }) => rule),
    offsets,
    symbols,
    targets,
    acceptsBefore: list.map(({ before }) => before),
    tests,
    contexts,
    starts,
    lookarounds,
    lineEnds: outline.lineEnds,
    readsUnits: machine.readsUnits,
  };
  return { tables, classes };
}

export function explore(machine: LazyMachine, outline: Outline, meter: Meter): Explored {
  const { code, contenders } = machine;
  const states = new States(
    code,
    contextSets(
      contenders.map(({ term }) => term),
      false,
    ),
    contenders.some(({ splitsPairs }) => splitsPairs),
  );
  try {
    return exploreWith(states, machine, outline, meter);
  } catch (error) {
    throw isOverLimit(error) && meter.blame ? overLimit(error.message + meter.blame(states.list)) : error;
  }
}

/** What `work` gives if it spends no more than `most`; or else null. */
export function within<Result>(most: number, work: (spend: Meter['spend']) => Result): Result | null {
  let left = most;
  try {
    return work((spent) => {
      if ((left -= spent) < 0) throw overLimit('the budget is spent');
    });
  } catch (error) {
    if (isOverLimit(error)) return null;
    throw error;
  }
}
