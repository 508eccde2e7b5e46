// Runs contenders on a problem, each in a fresh process, and believes no time until the answers agree.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import type { Automaton, MinimizeStats } from 'nerode';
import { nativeProgram } from './native.js';
import { hasLabels, problemOf, withLabelsAsSymbols, writeProblem } from './problem.js';
import { median } from '#measure';

export type Task = 'minimize' | 'determinize' | 'equivalent' | 'reduce';

export interface Measurement {
  /** The states of the result, or 1 for equivalent. */
  readonly answer: number;
  readonly fingerprint?: number | undefined;
  readonly firstMs: number;
  readonly warmMs: number;
  /** How far the first call raised the process's peak memory. */
  readonly peakBytes: number;
  readonly stats?: Omit<MinimizeStats, 'reachableStates' | 'liveStates'> | undefined;
}

/** Why there is no measurement. */
export interface Excuse {
  readonly excuse: string;
}

export type Outcome = Measurement | Excuse;

export const SCRATCH = 'build/bench/scratch';
export const NATIVE_PEERS = ['foma', 'OpenFst'];
/** foma by double reversal, for an NFA. */
export const FOMA_BACKWARDS = 'foma/backwards';
const SUBJECT = fileURLToPath(new URL('subject.js', import.meta.url));

export const isMeasured = (outcome: Outcome | undefined): outcome is Measurement =>
  outcome !== undefined && 'warmMs' in outcome;

async function runProcess(program: string, args: readonly string[], limitSeconds: number): Promise<Outcome> {
  const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'ignore'] });
  const exit = once(child, 'exit');
  let outcome: Outcome = { excuse: 'crashed' };
  let timer: NodeJS.Timeout | undefined;
  const giveUp = (): void => {
    outcome = { excuse: `over ${limitSeconds} s` };
    child.kill('SIGKILL');
  };
  for await (const line of createInterface(child.stdout)) {
    if (line === 'ready') timer = setTimeout(giveUp, 1000 * limitSeconds);
    else if (line === 'done') clearTimeout(timer);
    else outcome = JSON.parse(line) as Outcome;
  }
  clearTimeout(timer);
  await exit;
  return outcome;
}

/** A first call can be had only once in a process. One that is neither brief nor slow is the median of three. */
async function runProcesses(
  program: string,
  args: readonly string[],
  limitSeconds: number,
): Promise<Outcome> {
  const first = await runProcess(program, args, limitSeconds);
  if (!isMeasured(first) || first.firstMs < 50 || first.firstMs > 1000 || limitSeconds <= 1) return first;
  const all = [
    first,
    await runProcess(program, args, limitSeconds),
    await runProcess(program, args, limitSeconds),
  ];
  const middle = (key: 'firstMs' | 'warmMs'): number =>
    median(all.filter(isMeasured).map((outcome) => outcome[key]));
  return { ...first, firstMs: middle('firstMs'), warmMs: middle('warmMs') };
}

/** A contender is one of nerode's algorithms, perhaps with `/queue` or `:node-flag`; a bisimulation; `reference`; `refa`; or a native peer. */
export async function contest(
  task: Task,
  automata: readonly Automaton[],
  contenders: readonly string[],
  limitSeconds: number,
): Promise<Map<string, Outcome>> {
  mkdirSync(SCRATCH, { recursive: true });
  const problems = automata.map(problemOf);
  const save = (name: string, forPeers: boolean): string[] =>
    problems.map((problem, index) => {
      const path = `${SCRATCH}/${name}-${index}`;
      writeProblem(path, forPeers ? withLabelsAsSymbols(problem) : problem);
      return path;
    });
  const labelled = problems.some(hasLabels);
  const own = save('own', false);
  const plain = labelled ? save('plain', true) : own;

  const outcomes = new Map<string, Outcome>();
  let expected: Measurement | undefined;
  for (const contender of contenders) {
    const [name, ...flags] = contender === FOMA_BACKWARDS ? ['foma'] : contender.split(':');
    const isPeer = name === 'refa' || NATIVE_PEERS.includes(name);
    const program = name === 'foma' || name === 'OpenFst' ? nativeProgram(name) : process.execPath;
    if (program === null) continue;
    const args =
      program === process.execPath
        ? [...flags, SUBJECT, task, name]
        : [contender === FOMA_BACKWARDS ? 'backwards' : task];
    let outcome = await runProcesses(program, [...args, ...(isPeer ? plain : own)], limitSeconds);
    if (isMeasured(outcome)) {
      const answer = outcome.answer - (isPeer && labelled && task !== 'equivalent' ? 1 : 0);
      expected ??= { ...outcome, answer };
      const fingerprints = new Set(
        [outcome.fingerprint, expected.fingerprint].filter((value) => value !== undefined),
      );
      const agrees =
        answer === expected.answer && fingerprints.size <= 1 && (task !== 'equivalent' || answer === 1);
      outcome = agrees ? { ...outcome, answer } : { excuse: `other answer: ${answer}` };
      if (!agrees && !isPeer) process.exitCode = 1;
    }
    outcomes.set(contender, outcome);
  }
  return outcomes;
}
