// Writes an automaton as Walnut does: the tracks, and then each state with its output and its arcs, the start first.
import { type Automaton, startsOf } from '../../automata/automaton.js';
import { distinctLabels } from '../../automata/labels.js';
import { show } from '../../support/errors.js';
import type { Chunks, SerializeOptions } from '../options.js';
import { ByteWriter, encodeLines } from '../shared/byte-writer.js';
import { conventionsOf } from '../shared/conventions.js';
import { cannotHold, warn } from '../shared/diagnostics.js';
import { encoder } from '../shared/encoding.js';
import { checkNoFormulas, hasEpsilonArcs, hasPlainLabels, withoutClasses } from '../shared/writable-form.js';
import { readInteger, readTracks, sortIntegers } from './tracks.js';

const [LF, SPACE] = [10, 32];

const isInteger = (text: string): boolean => readInteger(text) === text;

/** By track, the digits that the symbols have there. */
function digitsOf(symbols: readonly string[]): string[][] {
  const tracks = symbols[0].split(' ').map(() => new Set<string>());
  for (const symbol of symbols) {
    const digits = symbol.split(' ');
    if (digits.length !== tracks.length || !digits.every(isInteger))
      throw cannotHold(
        'walnut',
        `the symbol ${show(symbol)}`,
        'each symbol must be the same number of integers with spaces between, as 0 1 1; or write json',
      );
    digits.forEach((digit, track) => tracks[track].add(digit));
  }
  return tracks.map(sortIntegers);
}

/** The line that was read, if the symbols still fit it; or else the digits of each track, as a set. */
function firstLineOf(
  kept: string | undefined,
  symbols: readonly string[],
  options: SerializeOptions,
): string {
  if (kept !== undefined && symbols.length === 0) return kept;
  const digits = digitsOf(symbols);
  const line = digits.map((own) => `{${own.join(',')}}`).join(' ');
  if (kept === undefined) return line;
  const allowed = (readTracks(kept) ?? []).map((track) => track.digits && new Set(track.digits));
  const fits = (own: readonly string[], track: number): boolean =>
    own.every((digit) => allowed[track]?.has(digit) ?? true);
  if (allowed.length === digits.length && digits.every(fits)) return kept;
  warn(
    options,
    `the symbols no longer fit the tracks ${show(kept)}, so the first line names no number system`,
  );
  return line;
}

/** By label, its output. In a Moore machine, 0 is an output like any other, so nothing is left to mean a rejection. */
function outputsOf(automaton: Automaton, options: SerializeOptions): Map<number, string> {
  const labels = distinctLabels(automaton.labels);
  if (hasPlainLabels(automaton)) return new Map(labels.map((label) => [label, String(label)]));
  if (labels[0] === 0)
    throw cannotHold(
      'walnut',
      'a state that rejects beside states with outputs',
      'trim the automaton or give every state a label, or write json',
    );
  const outputs = labels.map((label) => automaton.labelNameOf(label));
  const odd = outputs.find((output) => !isInteger(output));
  if (odd !== undefined) throw cannotHold('walnut', `the output ${show(odd)}, which is not an integer`);
  if (outputs.includes('0') && outputs.every((output) => output === '0' || output === '1'))
    warn(
      options,
      "the outputs are only 0 and 1, so nerode reads this file as an acceptor unless it is given `kind: 'moore'`",
    );
  return new Map(labels.map((label, index) => [label, outputs[index]]));
}

function* chunksOf(
  automaton: Automaton,
  names: readonly string[],
  outputs: ReadonlyMap<number, string>,
): Chunks {
  const inputs = names.map((name) => encoder.encode(`\n${name} ->`));
  const spaced: Uint8Array[] = [];
  for (const [label, output] of outputs) spaced[label] = encoder.encode(` ${output}`);
  const { offsets, symbols, targets } = automaton.rows();
  const [start] = startsOf(automaton);
  const out = new ByteWriter();
  for (let place = 0; place < automaton.stateCount; place++) {
    const state = place === 0 ? start : place - Number(place <= start);
    out.byte(LF);
    out.integer(state);
    out.bytes(spaced[automaton.labels[state]]);
    // The targets of one symbol share a line.
    for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) {
      if (arc === offsets[state] || symbols[arc] !== symbols[arc - 1]) out.bytes(inputs[symbols[arc]]);
      out.byte(SPACE);
      out.integer(targets[arc]);
    }
    out.byte(LF);
    if (out.isFull) yield out.take();
  }
  yield out.take();
}

export function* writeWalnut(given: Automaton, options: SerializeOptions): Chunks {
  checkNoFormulas(given, 'walnut');
  if (hasEpsilonArcs(given) || startsOf(given).length !== 1)
    throw cannotHold('walnut', 'epsilon arcs, or any but one start', 'determinize first, or write json');
  const automaton = withoutClasses(given, 'walnut');
  const symbols = Array.from(automaton.alphabet, String);
  const { tracks } = conventionsOf(automaton.alphabet);
  if (symbols.length === 0 && tracks === undefined) {
    if (!hasPlainLabels(automaton)) throw cannotHold('walnut', 'outputs without a track');
    yield* encodeLines([String(automaton.accepts([]))]);
    return;
  }
  const outputs = outputsOf(automaton, options);
  yield* encodeLines([firstLineOf(tracks, symbols, options)]);
  yield* chunksOf(automaton, symbols, outputs);
}
