// Warnings about what can never win.
import { Cache } from '../match/automata/dfa/cache.js';
import { show } from '../support/errors.js';
import { patternsOfRule } from './patterns.js';
import { LazyMachine } from './lazy-machine.js';
import { firstRulesOf, type Mode, type ParsedRule, type Priority } from './rules.js';
import type { FullTables } from './runtime/types.js';
import { within } from './whole/explore.js';
import { findWitness, tokenAt, type Witness } from './whole/witness.js';

/** A lexer, with its whole tables if there was room for them. */
interface Subject {
  readonly modes: readonly Mode[];
  readonly priority: Priority;
  readonly machine: LazyMachine;
  readonly tables: FullTables | undefined;
}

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

/** Finds a shortest text that a rule matches. It gives null if there is none, and undefined once all `work` is spent. */
function exampleFinder(priority: Priority, work: number): (rule: ParsedRule) => Witness | null | undefined {
  return (rule) => {
    const machine = new LazyMachine([patternsOfRule(rule, 0, priority), []], false, new Cache('lexers'));
    return within(work, (spend) => [
      findWitness(machine, { spend: (spent) => spend(((work -= spent), spent)) }),
    ])?.[0];
  };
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

/** Without whole tables, it cannot be known that a rule never wins. The examples may take so much `work`. */
export function* warningsOf(
  { modes, priority, machine, tables }: Subject,
  work: number,
): Generator<string, void> {
  const [winners, exampleFor] = [tables && winnersOf(tables), exampleFinder(priority, work)];
  for (const [mode, firstRule] of firstRulesOf(modes).entries()) {
    const { rules } = modes[mode];
    for (const [index, rule] of rules.entries()) {
      if (winners === undefined || winners.has(firstRule + index)) continue;
      const [subject, example] = [`${rule.title} can never win`, exampleFor(rule)];
      if (!example) yield example === null ? `${subject}: it matches no text` : subject;
      else {
        const winner = tokenAt(example, machine, mode).rule - firstRule;
        yield `${subject}: on ${show(example.text)}, for one, the ${winner < index ? 'earlier ' : ''}rule ${show(rules[winner].type)} beats it`;
      }
    }
    if (priority === 'first') yield* hiddenLiterals(modes[mode]);
  }
}
