// Runs the construction of a lexer's lazy DFA to its end, breadth first. The tables that it gives are not minimal.
import type { CodePointSet } from '../../alphabet/code-point-set.js';
import type { StartStates } from '../../match/automata/dfa/lazy-dfa.js';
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
function symbolsAfter({ threads }: State, { nfa }: LazyMachine, { members }: ListedClasses): number[] | null {
  const [reached, symbols] = [new Set(threads.map(instructionOf)), new Set<number>()];
  for (const index of reached) {
    const instruction = nfa.instructions[index];
    if (instruction.type === 'check') return null;
    if (instruction.type === 'read')
      for (const symbol of members.get(instruction.set) ?? []) symbols.add(symbol);
    else if (instruction.type === 'fork') for (const branch of instruction.branches) reached.add(branch);
    else if ('next' in instruction) reached.add(instruction.next);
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
  const startsOf = ({ threads }: StartStates): number[] =>
    states.contexts.examples.map((previous) => states.of(threads, previous).number);
  const starts = machine.modes.map(startsOf);

  const lookarounds: FullTables['lookarounds'][number][] = [];
  const testNumbers = new Map<number, number>();
  const testOf = (assertionId: number): number => {
    const { ahead, startStates } = machine.lookarounds[assertionId] as {
      ahead: boolean;
      startStates: StartStates;
    };
    if (!testNumbers.has(assertionId))
      testNumbers.set(assertionId, lookarounds.push({ ahead, starts: startsOf(startStates) }) - 1);
    return testNumbers.get(assertionId) ?? NONE;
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
    tests.push(state.waits === null ? NONE : testOf(state.waits.assertionId));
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
  const { nfa, patterns } = machine;
  const states = new States(
    nfa,
    contextSets(
      patterns.map(({ hir }) => hir),
      false,
    ),
    patterns.some(({ splitsPairs }) => splitsPairs),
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
