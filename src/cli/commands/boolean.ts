// intersect, union, difference and complement. Each writes a minimal DFA, and minimizes after each operand, since a
// product is often far larger than its minimal DFA.
import type { Command } from 'commander';
import type { Automaton } from '../../automata/automaton.js';
import { Dfa } from '../../automata/dfa.js';
import { sizeOf } from '../../explain/words.js';
import { complement, difference, intersect, union } from '../../operations/boolean.js';
import { minimize, type MinimizeOptions } from '../../operations/minimize.js';
import { type LimitOptions, limitsOf } from '../../operations/options.js';
import { isOverLimit } from '../../support/errors.js';
import { type Input, loadAll } from '../input.js';
import { addInputFlags } from '../input-flags.js';
import { addMinimalFlags, type MinimalFlags, minimizeOptionsFrom } from '../minimal-flags.js';
import { addOutputFlags, writeAutomaton } from '../output.js';
import { about, note, onProgress } from '../report.js';

type Operation = (left: Automaton, right: Automaton, limits: LimitOptions) => Automaton;

const loadOperands = (list: readonly string[], flags: MinimalFlags): Promise<Input[]> =>
  loadAll(list, flags, { regexAs: 'either', mergesWords: true });

/** The result is complete by default if all inputs are, over one alphabet. */
function optionsFor(inputs: readonly Input[], flags: MinimalFlags): MinimizeOptions {
  const options = minimizeOptionsFrom(flags);
  const { alphabet } = inputs[0].automaton;
  const isComplete = ({ automaton }: Input): boolean =>
    automaton instanceof Dfa && automaton.isComplete && automaton.alphabet.equals(alphabet);
  return { ...options, complete: options.complete ?? inputs.every(isComplete) };
}

/** An NFA whose DFA does not fit stays as it is, for the other operands may leave little of it. */
function shrunk({ automaton }: Input, options: MinimizeOptions): Automaton {
  try {
    return minimize(automaton, { ...options, complete: false });
  } catch (error) {
    if (isOverLimit(error)) return automaton;
    throw error;
  }
}

/** Minimizes what `make` gives, and reports that as the step of `input`. */
function step(
  input: Input,
  options: MinimizeOptions,
  make: (options: MinimizeOptions) => Automaton,
): Promise<Dfa> {
  const { name } = input;
  const own: MinimizeOptions = {
    ...options,
    onProgress: (progress) => onProgress({ ...progress, phase: `${name}: ${progress.phase}` }),
  };
  return about(name, () => {
    const made = make(own);
    const minimal = minimize(made, own);
    note(`${name}: ${sizeOf(made)} → ${sizeOf(minimal)}`);
    return minimal;
  });
}

async function combine(operation: Operation, list: readonly string[], flags: MinimalFlags): Promise<void> {
  const inputs = await loadOperands(list, flags);
  const options = optionsFor(inputs, flags);
  const [first, ...others] = inputs;
  let result = others.length > 0 ? shrunk(first, options) : await step(first, options, () => first.automaton);
  for (const input of others) {
    const left = result;
    const complete = options.complete && input === others.at(-1);
    result = await step(input, { ...options, complete }, (own) =>
      operation(left, shrunk(input, own), limitsOf(own)),
    );
  }
  await writeAutomaton(result, inputs, flags);
}

async function runComplement(argument: string, flags: MinimalFlags): Promise<void> {
  const inputs = await loadOperands([argument], flags);
  const result = await step(inputs[0], optionsFor(inputs, flags), (own) =>
    complement(minimize(inputs[0].automaton, own), limitsOf(own)),
  );
  await writeAutomaton(result, inputs, flags);
}

export function addBoolean(program: Command): void {
  const add = (usage: string, words: string, example: string): Command => {
    const command = program
      .command(usage)
      .description(`write the minimal DFA of the words ${words}`)
      .addHelpText('after', `\nExample:\n  nerode ${example}`);
    return addInputFlags(addOutputFlags(addMinimalFlags(command)));
  };
  add('intersect <inputs...>', 'that all accept', "intersect words.att 're:/.*ing/' -o gerunds.att").action(
    (list: string[], flags: MinimalFlags) => combine(intersect, list, flags),
  );
  add('union <inputs...>', 'that any accepts', 'union nouns.txt verbs.txt --from words -o all.att').action(
    (list: string[], flags: MinimalFlags) => combine(union, list, flags),
  );
  add('difference <a> <b>', 'that a accepts and b does not', 'difference new.att old.att --to words').action(
    (a: string, b: string, flags: MinimalFlags) => combine(difference, [a, b], flags),
  );
  add('complement <input>', 'over its alphabet that it rejects', 'complement homework.jff --to table').action(
    runComplement,
  );
}
