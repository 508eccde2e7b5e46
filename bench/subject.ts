// Runs one JavaScript contender on one problem, in a fresh process. It prints `ready`, `done` after the first
// call, and then its measurement. Usage: subject.js TASK CONTENDER FILE [OTHER]
import { existsSync, readFileSync, writeSync } from 'node:fs';
import {
  type Automaton,
  type Bisimulation,
  Dfa,
  equivalent,
  minimize,
  NerodeError,
  Nfa,
  reduce,
} from 'nerode';
import type { Measurement } from './contest.js';
import { type Problem, readProblem } from './problem.js';
import { fingerprintOf, medianMs, minimizeWithWork, optionsOf, timeOnce } from '#measure';

const [task, contender, ...files] = process.argv.slice(2);
const problems = files.map(readProblem);
const [problem] = problems;
const options = optionsOf(contender);

function build(given: Problem): Automaton {
  if (task === 'reduce') return Nfa.fromArcs(given);
  const { alphabet, labels, targets, starts } = given;
  const isTable = targets.length === labels.length * alphabet;
  return isTable
    ? Dfa.fromTable({ alphabet, transitions: targets, labels, start: starts[0] })
    : Dfa.fromArcs({ ...given, start: starts[0] });
}

/** Builds what a call needs from the caller's arrays, and returns the call. */
type Preparation = () => () => number | Automaton;

/** refa works in place, so each call needs its automaton built anew. */
async function refaPreparation(): Promise<Preparation> {
  const { CharSet, DFA } = await import('refa');
  const { alphabet, labels, sources, symbols, targets, starts } = problem;
  return () => {
    const builder = new DFA.Builder(DFA.nodeFactory);
    const nodes = Array.from(labels, (_, state) =>
      state === starts[0] ? builder.initial : builder.createNode(),
    );
    labels.forEach((label, state) => label > 0 && builder.makeFinal(nodes[state]));
    sources.forEach((source, arc) =>
      builder.linkNodes(nodes[source], nodes[targets[arc]], CharSet.fromCharacter(alphabet, symbols[arc])),
    );
    const dfa = DFA.fromBuilder(builder, { maxCharacter: alphabet });
    return () => (dfa.minimize(), dfa.countNodes());
  };
}

async function choosePreparation(): Promise<Preparation> {
  if (contender === 'refa') return refaPreparation();
  const on =
    (call: (a: Automaton, b: Automaton) => number | Automaton): Preparation =>
    () => {
      const [a, b] = problems.map(build);
      return () => call(a, b);
    };
  if (contender === 'reference') {
    const reference = await import('nerode/reference');
    return on((a) => reference.minimize(a, { complete: false }));
  }
  if (task === 'determinize') {
    // As `parse` would give it.
    const nfa = Nfa.fromArcs(problem);
    const automaton = nfa.isDeterministic ? Dfa.fromArcs({ ...problem, start: problem.starts[0] }) : nfa;
    return () => () => minimize(automaton, { complete: false });
  }
  if (task === 'equivalent') return on((a, b) => Number(equivalent(a, b)));
  if (task === 'reduce') return on((a) => reduce(a, { bisimulation: contender as Bisimulation }));
  return on((a) => minimize(a, options));
}

/** On Linux, maxRSS starts from the size of the parent process, so ask the kernel for this one's own. */
function peakResidentBytes(): number {
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

/** The first call is timed as a peer's is, on an automaton that is already built. A warm one includes the building. */
function measure(prepare: Preparation): Measurement {
  const resting = process.memoryUsage.rss();
  const call = prepare();
  writeSync(1, 'ready\n');
  const { ms: firstMs, result } = timeOnce(call);
  const peakBytes = Math.max(0, peakResidentBytes() - resting);
  writeSync(1, 'done\n');
  const warmMs = medianMs(
    () => prepare()(),
    firstMs > 3000 ? 1 : firstMs > 700 ? 3 : 5,
    task === 'determinize' ? 1000 : 100,
  );
  if (typeof result === 'number') return { answer: result, firstMs, warmMs, peakBytes };
  const dfa = task === 'minimize' && contender !== 'reference' ? build(problem) : undefined;
  const stats = dfa instanceof Dfa ? minimizeWithWork(dfa, options).stats : undefined;
  return { answer: result.stateCount, fingerprint: fingerprintOf(result), firstMs, warmMs, peakBytes, stats };
}

try {
  writeSync(1, `${JSON.stringify(measure(await choosePreparation()))}\n`);
} catch (error) {
  if (!(error instanceof NerodeError)) throw error;
  writeSync(1, `${JSON.stringify({ excuse: error.code === 'LIMIT' ? 'too large' : 'does not apply' })}\n`);
}
