// Warnings about what can never win.
import type { Dfa } from '../automata/dfa.js';
import type { LimitOptions } from '../operations/options.js';
import { shortestWord } from '../operations/paths.js';
import { show } from '../support/errors.js';
import { compareContenders } from './priorities.js';
import { firstRulesOf, type Mode, type Priority } from './rules.js';
import type { FullTables } from './runtime/types.js';
import { contendersOf } from './threads/contenders.js';

/** Finds examples for the warnings about one mode. */
export interface Explainer {
  /** Later warnings have none. */
  readonly mostExamples: number;
  /** A text that the rule matches, and the rule that wins there; or null if it matches none. */
  exampleFor(rule: number): { readonly text: string; readonly winner: string } | null;
}

/** By the DFAs of the rules, and that of the mode. */
export const explainByDfa = ({ rules }: Mode, dfas: readonly Dfa[], whole: Dfa): Explainer => ({
  mostExamples: Infinity,
  exampleFor(rule) {
    const word = shortestWord(dfas[rule]);
    return (
      word && {
        text: word.join(''),
        winner: `the earlier rule ${show(rules[whole.classify(word) - 1].type)}`,
      }
    );
  },
});

/** Each example takes a compilation and a search of its own. */
export const explainByThreads = (mode: Mode, priority: Priority, limits: LimitOptions): Explainer => ({
  mostExamples: 20,
  exampleFor(rule) {
    const all = contendersOf(mode.rules, 0, priority);
    const found = compareContenders(mode, [all.filter((one) => one.rule === rule), []], [all], limits);
    return found && { text: found.text, winner: `the rule ${show(found.choices[0].type)}` };
  },
});

/** The rules that some state of a mode accepts. */
function winnersOf({ starts, offsets, targets, accepts, acceptsBefore }: FullTables): Set<number> {
  const [winners, reached] = [new Set<number>(), new Set(starts.flat())];
  reached.delete(-1);
  for (const state of reached) {
    winners.add(accepts[state]).add(acceptsBefore[state]);
    for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) reached.add(targets[arc]);
  }
  return winners;
}

/** A message for each rule that never wins. */
function idleRules({ rules }: Mode, wins: (rule: number) => boolean, explainer: Explainer): string[] {
  const idle = [...rules.keys()].filter((rule) => !wins(rule));
  return idle.map((rule, index) => {
    const subject = `${rules[rule].title} can never win`;
    if (index >= explainer.mostExamples) return subject;
    const found = explainer.exampleFor(rule);
    return found
      ? `${subject}: on ${show(found.text)}, for one, ${found.winner} beats it`
      : `${subject}: it matches no text`;
  });
}

/** Under `'first'`, a message for each rule that lists a literal after one that begins it. */
function hiddenLiterals({ rules }: Mode): string[] {
  return rules.flatMap(({ title, match, shortest }) => {
    const earlier = new Set<string>();
    for (const literal of shortest ? [] : [match].flat().filter((one) => typeof one === 'string')) {
      const length = [...Array(literal.length).keys()].find((count) => earlier.has(literal.slice(0, count)));
      if (length !== undefined)
        return `${title} can never match ${show(literal)}, for ${show(literal.slice(0, length))} comes first; list the longer one first`;
      earlier.add(literal);
    }
    return [];
  });
}

/** The warnings about a compiled lexer. There is an explainer for each mode. */
export function* warningsOf(
  modes: readonly Mode[],
  priority: Priority,
  tables: FullTables,
  explainers: readonly Explainer[],
): Generator<string, void> {
  const winners = winnersOf(tables);
  for (const [mode, firstRule] of firstRulesOf(modes).entries()) {
    yield* idleRules(modes[mode], (rule) => winners.has(firstRule + rule), explainers[mode]);
    if (priority === 'first') yield* hiddenLiterals(modes[mode]);
  }
}
