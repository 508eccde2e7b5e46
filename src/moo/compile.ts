// Compiles moo's states to the modes of a first-match lexer.
import { engineFor } from '../lexer/bulk.js';
import { patternsOfRule } from '../lexer/patterns.js';
import { LazyMachine } from '../lexer/lazy-machine.js';
import { outlineOf } from '../lexer/outline.js';
import { Actions } from '../lexer/runtime/actions.js';
import type { Workings } from '../lexer/runtime/scanner.js';
import { Cache } from '../match/automata/dfa/cache.js';
import { type Prefilter, prefilterOf } from '../match/prefilter/prefilter.js';
import { choice, isNullable } from '../pattern/hir.js';
import { about } from '../support/errors.js';
import { Recent } from '../support/recent.js';
import type { OrderedState } from './order.js';
import { patternOf } from './patterns.js';
import type { NamedRule } from './rules.js';

/** What the lexers of the same patterns share. */
interface Compiled extends Workings {
  /** What can skip to the next token of a mode. */
  readonly prefilterOf: (mode: number) => Prefilter | null;
}

/** The states that read code points share one machine, and those that read code units another. */
export interface StateGroup extends Compiled {
  /** By the machine's number for it. */
  readonly rules: readonly NamedRule[];
  /** By mode. */
  readonly states: CompiledState[];
}

export interface CompiledState {
  readonly name: string;
  readonly group: StateGroup;
  readonly mode: number;
  readonly otherwise: NamedRule;
}

/** That of all moo's lexers. */
export const cache = new Cache('lexers');
const recent = new Recent<Compiled>(16);

/** Nothing that it returns holds on to a user's functions. */
function compile(
  states: readonly OrderedState[],
  outlined: Parameters<typeof outlineOf>[0],
  unicode: boolean,
): Compiled {
  let ruleCount = 0;
  const lists = states.map(({ attempts }) =>
    attempts.flatMap(({ rule, matches }) => {
      const parsed = about(`token '${rule.name}'`, () =>
        matches.map((match) => (typeof match === 'string' ? match : patternOf(match.source, unicode))),
      );
      return patternsOfRule({ matches: parsed }, ruleCount++, 'first', !unicode);
    }),
  );
  const [machine, actions] = [new LazyMachine(lists, !unicode, cache), new Actions(outlineOf(outlined))];
  const modeOfRule = outlined.flatMap(({ rules }, mode) => rules.map(() => mode));
  const prefilters: (Prefilter | null | undefined)[] = [];
  return {
    machine,
    actions,
    engine: machine.patterns.some(({ hir }) => isNullable(hir))
      ? undefined
      : engineFor(machine, actions, modeOfRule),
    prefilterOf(mode) {
      if (prefilters[mode] === undefined)
        prefilters[mode] = prefilterOf(choice(lists[mode].map(({ hir }) => hir)), unicode);
      return prefilters[mode];
    },
  };
}

function groupOf(states: readonly OrderedState[], unicode: boolean): StateGroup {
  const outlined = states.map(({ name, attempts }) => ({
    name,
    rules: attempts.map(({ rule: { name: type, pop, push, next } }) => ({
      type,
      pop: Boolean(pop),
      push,
      next: push ? undefined : next,
    })),
  }));
  const sources = states.flatMap(({ attempts }) =>
    attempts.map(({ matches }) =>
      matches.map((match) => (typeof match === 'string' ? match : [match.source])),
    ),
  );
  const {
    machine,
    actions,
    engine,
    prefilterOf: own,
  } = recent.get(JSON.stringify([unicode, outlined, sources]), () => compile(states, outlined, unicode));
  return {
    machine,
    actions,
    engine,
    prefilterOf: own,
    rules: states.flatMap(({ attempts }) => attempts.map(({ rule }) => rule)),
    states: [],
  };
}

export function compileStates(states: readonly OrderedState[]): Map<string, CompiledState> {
  const compiled = new Map<string, CompiledState>();
  for (const unicode of [false, true]) {
    const own = states.filter((state) => (state.unicode ?? false) === unicode);
    if (own.length === 0) continue;
    const group = groupOf(own, unicode);
    group.states.push(...own.map(({ name, otherwise }, mode) => ({ name, group, mode, otherwise })));
    for (const state of group.states) compiled.set(state.name, state);
  }
  return compiled;
}
