// Compiles moo's states to the modes of a first-match lexer.
import { engineFor } from '../engine/lexer/scan.js';
import { about } from '../support/errors.js';
import { sharingBeginnings } from '../pattern/alternatives.js';
import { Machine } from '../lexer/runtime/machine.js';
import type { Engine } from '../lexer/runtime/scanner.js';
import { ThreadCompiler } from '../lexer/threads/compiler.js';
import { literalTerm } from '../lexer/threads/contenders.js';
import type { Contender } from '../lexer/threads/threads.js';
import { parsePattern } from '../pattern/parse.js';
import { isNullable, type Term } from '../pattern/term.js';
import type { OrderedState } from './order.js';
import type { NamedRule } from './rules.js';

/** The states that read code points share one program, and those that read code units another. */
export interface Program {
  readonly machine: Machine;
  readonly engine: Engine | undefined;
  /** By the machine's number for it. */
  readonly rules: readonly NamedRule[];
  /** By mode. */
  readonly states: CompiledState[];
}

export interface CompiledState {
  readonly name: string;
  readonly program: Program;
  readonly mode: number;
  readonly otherwise: NamedRule;
}

function compileProgram(states: readonly OrderedState[], unicode: boolean): Program {
  const patterns = new Map<string, Term>();
  const termOf = (match: string | RegExp): Term => {
    if (typeof match === 'string') return literalTerm(match, !unicode);
    // moo keeps only the source of a pattern, so the flag s is lost.
    const term =
      patterns.get(match.source) ??
      parsePattern(match.source, unicode ? 'mu' : 'm', { keepsOrder: true, join: sharingBeginnings }).term;
    patterns.set(match.source, term);
    return term;
  };
  const rules: NamedRule[] = [];
  const lists = states.map(({ attempts }) =>
    attempts.flatMap(({ rule, matches }): Contender[] => {
      const traits = {
        rule: rules.push(rule) - 1,
        splitsPairs: false,
        isOrdered: true,
        isShortest: false,
        beatsLater: true,
      };
      return about(`token '${rule.name}'`, () =>
        matches.map((match) => ({ ...traits, term: termOf(match) })),
      );
    }),
  );
  const compiler = new ThreadCompiler(lists.flat(), !unicode, {});
  const starts = lists.map((contenders) => compiler.add(contenders));
  const modes = states.map(({ name, attempts }) => ({
    name,
    rules: attempts.map(({ rule: { name: type, pop, push, next } }) => ({
      type,
      pop: Boolean(pop),
      push,
      next: push ? undefined : next,
    })),
  }));
  const hasEmptyTokens = [...patterns.values()].some(isNullable);
  return {
    machine: new Machine(compiler.finish({ modes }, starts)),
    engine: hasEmptyTokens
      ? undefined
      : engineFor(states.flatMap(({ attempts }, mode) => attempts.map(() => mode))),
    rules,
    states: [],
  };
}

export function compileStates(states: readonly OrderedState[]): Map<string, CompiledState> {
  const compiled = new Map<string, CompiledState>();
  for (const unicode of [false, true]) {
    const own = states.filter((state) => (state.unicode ?? false) === unicode);
    if (own.length === 0) continue;
    const program = compileProgram(own, unicode);
    program.states.push(...own.map(({ name, otherwise }, mode) => ({ name, program, mode, otherwise })));
    for (const state of program.states) compiled.set(state.name, state);
  }
  return compiled;
}
