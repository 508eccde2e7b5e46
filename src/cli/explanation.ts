// What `nerode explain` does. No other command loads this.
import { Dfa } from '../automata/dfa.js';
import { asHtml, asText } from '../explain/layout.js';
import { pictureOf } from '../explain/picture.js';
import { closureSection, minimizationSections, type Section } from '../explain/sections.js';
import { subjectOf } from '../explain/subject.js';
import { sizeOf } from '../explain/words.js';
import { minimizeWithMap } from '../operations/minimize.js';
import { invalidArgument, show } from '../support/errors.js';
import { load } from './input.js';
import { type InputFlags, limitsFrom } from './input-flags.js';
import { refuseOverwritingInput, write } from './output.js';

function stateNamed(dfa: Dfa, name: string, isDeterminized: boolean): number {
  const names = Array.from(dfa.labels, (_, state) => dfa.nameOf(state));
  if (names.includes(name)) return names.indexOf(name);
  throw invalidArgument(
    `there is no state ${show(name)}; the states ${isDeterminized ? "of the NFA's DFA " : ''}are ${names.slice(0, 10).map(show).join(', ')}${names.length > 10 ? ', …' : ''}`,
  );
}

async function reportOf(name: string, dfa: Dfa, sections: readonly Section[]): Promise<string> {
  const { dfa: minimal, stateMap } = minimizeWithMap(dfa);
  const before = await pictureOf(`Before: ${sizeOf(dfa)}. States of one colour merge.`, dfa, stateMap);
  const after = await pictureOf(
    `After: ${sizeOf(minimal)}.`,
    minimal,
    Array.from(minimal.labels, () => -1),
  );
  return asHtml(`Minimizing ${name}`, sections, [before, after]);
}

export async function explain(
  argument: string,
  names: readonly string[],
  flags: InputFlags & { readonly output?: string },
): Promise<void> {
  if (names.length !== 0 && names.length !== 2) throw invalidArgument('explain takes two states, or none');
  refuseOverwritingInput(argument, flags);
  const { automaton, name } = await load(argument, flags);
  const { given, dfa, preface } = subjectOf(automaton, limitsFrom(flags));
  const [p, q] = names.map((state) => stateNamed(given, state, given !== automaton));
  const closure = names.length === 2 ? [closureSection(dfa, p, q)] : [];
  const isPage = /\.html?$/i.test(flags.output ?? '');
  const sections = [
    ...preface,
    ...(isPage || closure.length === 0 ? minimizationSections(dfa) : []),
    ...closure,
  ];
  await write(isPage ? await reportOf(name, dfa, sections) : asText(sections), flags.output);
}
