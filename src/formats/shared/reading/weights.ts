// Weights, as AT&T text, OpenFst's files and its drawings have them. Only zero means nothing.
import { show } from '../../../support/errors.js';
import type { ParseOptions } from '../../options.js';
import { malformed, unsupported } from '../diagnostics.js';

export const isNumber = (text: string): boolean =>
  /^[+-]?((\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?|inf(inity)?)$/i.test(text);

export function checkWeight(text: string, line: number | undefined, { ignoreWeights }: ParseOptions): void {
  if (!isNumber(text)) throw malformed(`${show(text)} stands where a weight should, but is no number`, line);
  if (Number(text) === 0 || (ignoreWeights && Number.isFinite(Number(text)))) return;
  throw unsupported(
    `the automaton is weighted (${text}), which nerode does not model; to drop finite weights, use \`ignoreWeights: true\``,
    line,
  );
}
