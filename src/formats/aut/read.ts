// The Aldebaran format of CADP and mCRL2, for labelled transition systems: a header `des (start, transitions, states)`,
// and a line `(source, label, target)` for each transition. Every state accepts, so the language is the traces.
import { Alphabet } from '../../alphabet/alphabet.js';
import type { Automaton } from '../../automata/automaton.js';
import { EPSILON } from '../../automata/rows.js';
import { runJob } from '../../engine/runtime/job.js';
import { adoptArcs } from '../../engine/text/arc-list.js';
import { AutScanner } from '../../engine/text/aut.js';
import { counted, show, showCount } from '../../support/errors.js';
import { checkLimit } from '../../support/limits.js';
import type { Chunks, ParseOptions } from '../options.js';
import { withConventions } from '../shared/conventions.js';
import { malformed, unsupported, warn } from '../shared/diagnostics.js';
import { decode } from '../shared/encoding.js';
import { blocksOfLines } from '../shared/lines.js';
import { checkNameCount, type Guards, sortNames } from '../shared/reading/builder.js';
import { statedEpsilon } from '../shared/reading/epsilon.js';

/** What mCRL2 and CADP call the hidden action. */
export const HIDDEN_ACTIONS: readonly string[] = ['tau', 'i'];

/** A system may have states that are on no transition, but a header that claims more of them than this is damaged. */
const MOST_ISOLATED_STATES = 2 ** 24;

interface Header {
  readonly start: number;
  readonly arcCount: number;
  readonly stateCount: number;
  readonly line: number;
}

interface Label {
  /** With its quotation marks, if it has them. */
  readonly text: string;
  readonly action: string;
  /** Where it first occurs. */
  readonly line: number;
}

function readState(text: string, stateCount: number, line: number): number {
  // mCRL2 writes a distribution as `0 1/3 1`.
  if (/^\d+\s+\d+\s*\//.test(text))
    throw unsupported(
      `this is a probabilistic system, which nerode does not model: ${show(text)} is a distribution over states`,
      line,
    );
  if (!/^\d+$/.test(text)) throw malformed(`a state is a number, not ${show(text)}`, line);
  if (Number(text) < stateCount) return Number(text);
  throw malformed(
    `there is no state ${show(Number(text))}: the header counts ${counted(stateCount, 'state')}, numbered from 0`,
    line,
  );
}

function readHeader(text: string, line: number): Header {
  const [, start, arcs, states] = /^des\s*\(([^,]*),\s*(\d+)\s*,\s*(\d+)\s*\)$/.exec(text) ?? [];
  if (start === undefined)
    throw malformed(`the file must begin with des (start, transitions, states), not ${show(text)}`, line);
  const [arcCount, stateCount] = [Number(arcs), Number(states)];
  checkLimit('states', stateCount);
  if (stateCount > 2 * arcCount + MOST_ISOLATED_STATES)
    throw malformed(
      `the header counts ${counted(stateCount, 'state')}, but only ${counted(arcCount, 'transition')} between them`,
      line,
    );
  return { start: readState(start.trim(), stateCount, line), arcCount, stateCount, line };
}

/** Quotation marks inside a label are part of it, as in CADP's `"SEND !"hello""`. */
function readLabel(text: string, line: number): Label {
  const isQuoted = text.startsWith('"');
  if (isQuoted && (text.length < 2 || !text.endsWith('"')))
    throw malformed('a quotation mark is not closed', line);
  // `(0,f(1,2)` is the beginning of `(0,f(1,2),3)`.
  if (!isQuoted && text.split('(').length > text.split(')').length)
    throw malformed(`a parenthesis in ${show(text)} is not closed; the file may have been cut off`, line);
  // Otherwise two transitions on one line would be read as one, with a long label.
  if (/,\s*\d+\s*\)\s*\(\s*\d+\s*,/.test(text) && (!isQuoted || text.slice(1, -1).includes('"')))
    throw malformed('each transition needs a line of its own', line);
  const action = isQuoted ? text.slice(1, -1) : text;
  if (action === '') throw malformed('a label is empty; the hidden action is written tau or i', line);
  return { text, action, line };
}

function readTransition(
  scanner: AutScanner,
  labels: Label[],
  header: Header,
  text: string,
  line: number,
): void {
  const [first, last] = [text.indexOf(','), text.lastIndexOf(',')];
  if (!text.startsWith('(') || !text.endsWith(')') || first === last) {
    const counts = `the header counts ${counted(header.arcCount, 'transition')}, and ${showCount(scanner.arcs.length)} came before`;
    throw malformed(`a transition is (source, label, target), not ${show(text)}; ${counts}`, line);
  }
  const [source, target] = [text.slice(1, first), text.slice(last + 1, -1)].map((state) =>
    readState(state.trim(), header.stateCount, line),
  );
  const spelling = text.slice(first + 1, last);
  const label = readLabel(spelling.trim(), line);
  const guard = scanner.labels.numberOf(spelling);
  if (guard === labels.length) checkNameCount(labels.push(label));
  scanner.arcs.add(source, guard, target);
}

function readActions(labels: readonly Label[], options: ParseOptions): Guards {
  const stated = statedEpsilon(options);
  const isHidden = stated ?? ((action: string): boolean => HIDDEN_ACTIONS.includes(action));
  const [tau, i] = HIDDEN_ACTIONS.map((name) => labels.find(({ action }) => action === name));
  if (tau && i && !stated)
    warn(
      options,
      "both i and tau are read as the hidden action; if i is visible, as it is to mCRL2, use `epsilon: 'tau'`",
      Math.max(tau.line, i.line),
    );
  const hidden = stated ? labels.find(({ action }) => isHidden(action)) : (tau ?? i);
  const actions = new Set(labels.map(({ action }) => action).filter((action) => !isHidden(action)));
  const alphabet = withConventions(Alphabet.from(sortNames([...actions])), {
    hiddenLabel: hidden?.text,
    visibleActions: HIDDEN_ACTIONS.filter((name) => actions.has(name)),
  });
  return {
    alphabet,
    members: labels.map(({ action }) => [isHidden(action) ? EPSILON : alphabet.indexOf(action)]),
  };
}

function readLines(scanner: AutScanner, chunks: Chunks): [Header, Label[]] {
  let header = null as Header | null;
  const labels: Label[] = [];
  scanner.feed.read(
    blocksOfLines(chunks),
    () => scanner.scan(header?.stateCount ?? 0),
    (block, start, end, line) => {
      const text = decode(block.subarray(start, end), line).trim();
      if (text === '') return;
      if (header === null) header = readHeader(text, line);
      else readTransition(scanner, labels, header, text, line);
    },
  );
  if (header === null)
    throw malformed('the file is empty; it must begin with des (start, transitions, states)');
  return [header, labels];
}

export function readAut(chunks: Chunks, options: ParseOptions): Automaton {
  return runJob((job) => {
    const scanner = new AutScanner(job);
    const [{ start, arcCount, stateCount, line }, labels] = readLines(scanner, chunks);
    const { arcs } = scanner;
    if (arcs.length !== arcCount)
      throw malformed(
        `the header counts ${counted(arcCount, 'transition')}, but the file has ${showCount(arcs.length)}` +
          (arcs.length < arcCount ? '; it may have been cut off' : ''),
        line,
      );
    const { alphabet, members } = readActions(labels, options);
    const stored = arcs.store(stateCount, alphabet.size, members);
    return adoptArcs({ alphabet, labels: new Uint8Array(stateCount).fill(1) }, [start], stored);
  });
}
