// Pictures of automata, laid out by Graphviz. Unlike the `dot` format, a picture joins parallel arcs.
import { type AlphabetSymbol, codePointsOf } from '../alphabet/alphabet.js';
import { CLASS_ESCAPES } from '../alphabet/class-escapes.js';
import { CodePointSet, SURROGATES } from '../alphabet/code-point-set.js';
import { type Automaton, checkAutomaton } from '../automata/automaton.js';
import { EPSILON } from '../automata/rows.js';
import { checkOptions, checkPositive } from '../support/checks.js';
import { invalidArgument, overLimit, showCount } from '../support/errors.js';
import { labelText } from './dot/text.js';
import { conventionOf, nodeAttributes, startLines } from './dot/write.js';
import { unsupported } from './shared/diagnostics.js';
import { visible } from './shared/markup.js';

/** The options of `draw`. */
export interface DrawOptions {
  /** A number for each state, or -1. States that share a number share a colour. */
  readonly groups?: ArrayLike<number> | undefined;
  /** Larger automata are declined, as are those with four times as many joined arcs. The default is 100. */
  readonly maxStates?: number | undefined;
}

/** Light fills that differ for colour-blind readers too: tints of the palette of Okabe and Ito. */
const FILLS = ['#f7d488', '#a9d8f4', '#8fd8c0', '#f7f0a0', '#e5bcd3', '#f0b48c', '#9dbfe0', '#d0d0d0'];
const LONGEST_LABEL = 48;
const MOST_LINES = 8;

const shortened = (text: string, most: number): string => {
  const characters = Array.from(text.slice(0, 2 * most + 2));
  return characters.length > most ? `${characters.slice(0, most - 1).join('')}…` : text;
};

/** The inside of a class, with `\w` and `\s` in place of their ranges wherever that is shorter. */
function listedBriefly(set: CodePointSet): string {
  let [escapes, rest] = ['', set];
  for (const [escape, members] of Object.entries({ '\\w': CLASS_ESCAPES.word, '\\s': CLASS_ESCAPES.space })) {
    const others = rest.difference(members);
    if (members.difference(rest).size > 0 || others.listed().length >= rest.listed().length) continue;
    escapes += escape;
    rest = others;
  }
  return escapes + rest.listed();
}

const SHORT_CLASSES = new Map(
  Object.entries({ '[^]': 'any', '[\\w]': '\\w', '[^\\w]': '\\W', '[\\s]': '\\s', '[^\\s]': '\\S' }),
);

/** A class by what it has or by what it lacks, whichever is shorter. */
function classLabel(set: CodePointSet): string {
  const [has, lacks] = [set, set.union(SURROGATES).complement()].map(listedBriefly);
  const label = has.length <= lacks.length ? `[${has}]` : `[^${lacks}]`;
  return SHORT_CLASSES.get(label) ?? label;
}

/** The label of the joined arcs on some symbols: a few characters as a list, more as a class, names by line. */
function joinedLabel(symbols: readonly AlphabetSymbol[], hasEpsilon: boolean): string {
  const set = CodePointSet.fromRanges(symbols.flatMap((symbol) => codePointsOf(symbol)?.ranges ?? []));
  const characters = symbols.filter((symbol) => codePointsOf(symbol) !== null);
  const lists =
    set.size <= 3 &&
    characters.every((symbol) => typeof symbol === 'string' && (symbol !== ',' || set.size === 1));
  const quoted = (symbol: AlphabetSymbol): string => (symbol === 'ε' ? '"ε"' : visible(symbol.toString()));
  const first = [...(hasEpsilon ? ['ε'] : []), ...(lists ? characters.map(quoted) : [classLabel(set)])].join(
    ', ',
  );
  const names = symbols.filter((symbol) => codePointsOf(symbol) === null).map(quoted);
  const lines = [...(first === '' ? [] : [first]), ...names].map((line) => shortened(line, LONGEST_LABEL));
  return (
    lines.length > MOST_LINES
      ? [...lines.slice(0, MOST_LINES - 1), `and ${lines.length - MOST_LINES + 1} more`]
      : lines
  ).join('\n');
}

/** By state, its fill. When the colours run out they come again, two to a state. */
export function fillsOf(groups: readonly number[]): (string | undefined)[] {
  const seen = new Set<number>();
  const shared = [...new Set(groups.filter((group) => group >= 0 && seen.size === seen.add(group).size))];
  return groups.map((group) => {
    const index = shared.indexOf(group);
    const [first, round] = [index % FILLS.length, Math.floor(index / FILLS.length)];
    return round > 0 ? `${FILLS[first]};0.5:${FILLS[(first + round) % FILLS.length]}` : FILLS[first];
  });
}

function* edgeLines(automaton: Automaton): Generator<string, void> {
  const { offsets, symbols, targets } = automaton.rows();
  for (let state = 0; state < automaton.stateCount; state++) {
    const byTarget = new Map<number, number[]>();
    for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) {
      if (byTarget.get(targets[arc])?.push(symbols[arc]) === undefined)
        byTarget.set(targets[arc], [symbols[arc]]);
    }
    for (const [target, joined] of byTarget) {
      const named = joined
        .filter((symbol) => symbol !== EPSILON)
        .map((symbol) => automaton.alphabet.symbolAt(symbol));
      yield `  s${state} -> s${target} [label="${labelText(joinedLabel(named, named.length < joined.length))}"];`;
    }
  }
}

/** Draws an automaton as SVG. It needs the optional package @viz-js/viz, which it loads on first use. */
export async function draw(automaton: Automaton, options: DrawOptions = {}): Promise<string> {
  checkAutomaton(automaton);
  checkOptions(options, ['groups', 'maxStates']);
  const { groups, maxStates = 100 } = options;
  checkPositive(maxStates, 'maxStates');
  if (groups !== undefined && groups?.length !== automaton.stateCount)
    throw invalidArgument('groups must have one number for each state');
  const decline = (count: number, what: string): Error =>
    overLimit(
      `a picture of ${showCount(count)} ${what} would be too large to read; minimize first, write a table, or raise maxStates`,
    );
  if (automaton.stateCount > maxStates) throw decline(automaton.stateCount, 'states');
  const edges = [...edgeLines(automaton)];
  if (edges.length > 4 * maxStates) throw decline(edges.length, 'joined arcs');

  const kind = conventionOf(automaton);
  const fills = fillsOf(Array.from(groups ?? []));
  const nodes = Array.from(automaton.labels, (_, state) => {
    const name = automaton.nameOf(state);
    const attributes = nodeAttributes(automaton, kind, state, name, (text) =>
      shortened(visible(text), LONGEST_LABEL / 2),
    );
    // A circle around a long name would dwarf the others.
    const shape =
      kind !== 'moore' && name.length > 5
        ? `, shape=ellipse, peripheries=${attributes.includes('shape=double') ? 2 : 1}`
        : '';
    return `  s${state} [${attributes}${shape}, style="filled,rounded", fillcolor="${fills[state] ?? 'white'}"];`;
  });
  const font = 'fontname="Helvetica", fontsize=12';
  const settings = `rankdir=LR; nodesep=0.3; ranksep=0.35; node [${font}, margin=0.04]; edge [${font}, arrowsize=0.7];`;
  const source = ['digraph automaton {', settings, ...nodes, ...startLines(automaton), ...edges, '}'].join(
    '\n',
  );

  const viz = await import('@viz-js/viz').catch(() => {
    throw unsupported(
      'drawing needs the optional package @viz-js/viz; install it, or write dot and run Graphviz',
    );
  });
  return (await viz.instance()).renderString(source, { format: 'svg' });
}
