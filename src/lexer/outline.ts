import { overLimit } from '../support/errors.js';
import type { Rule } from './rules.js';
import type { Outline } from './runtime/actions.js';

/** A scan reports rules and types in 16 bits. */
const MOST_RULES = 2 ** 16 - 1;

interface NamedMode {
  readonly name: string;
  readonly rules: readonly Pick<Rule, 'type' | 'skip' | 'pop' | 'push' | 'next'>[];
}

/** Gives numbers to the types and the modes. */
export function outlineOf(
  modes: readonly NamedMode[],
  errorType?: string,
  lineEnds: Outline['lineEnds'] = 'lf',
): Outline {
  const rules = modes.flatMap((mode) => mode.rules);
  if (rules.length > MOST_RULES) throw overLimit('a lexer has at most 65,535 rules');
  const types = [
    ...new Set([...rules.map(({ type }) => type), ...(errorType === undefined ? [] : [errorType])]),
  ];
  const modeNumbers = new Map<string | undefined, number>(modes.map(({ name }, index) => [name, index]));
  const typeNumbers = new Map<string | undefined, number>(types.map((type, index) => [type, index]));
  return {
    types,
    errorType: typeNumbers.get(errorType) ?? -1,
    rules: rules.map(({ type, skip, pop, push, next }) => ({
      type: typeNumbers.get(type) ?? 0,
      skip: Boolean(skip),
      pop: Boolean(pop),
      push: modeNumbers.get(push) ?? -1,
      next: modeNumbers.get(next) ?? -1,
    })),
    modes: modes.map(({ name }) => ({ name })),
    lineEnds,
  };
}
