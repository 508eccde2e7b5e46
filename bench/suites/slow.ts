// Finding slow inputs for lists of real patterns, beside recheck. The reference matcher's steps settle each disagreement.
//
// recheck is no dependency, for its optional binaries are huge. Install it elsewhere with --omit=optional, and name that
// node_modules in NODE_PATH.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { NerodeError } from 'nerode';
import { Backtracker } from 'nerode/reference';
import { findSlowInput } from 'nerode/regex';
import type { Row, Settings } from '../report.js';
import { median, timeOnce } from '#measure';

interface Pattern {
  readonly source: string;
  readonly flags: string;
}

type TextOf = (n: number) => string;
/** Slow texts, null for linear, or undefined for undecided. */
type Verdict = TextOf | null | undefined;

interface Recheck {
  checkSync(
    source: string,
    flags: string,
    parameters: { timeout: number },
  ): {
    status: 'safe' | 'vulnerable' | 'unknown';
    attack?: { pumps: { prefix: string; pump: string; bias: number }[]; suffix: string };
  };
}

/** More than any count in the corpus, below which a linear pattern seems quadratic. */
const PUMPS = 400;
/** Far more than a linear search of such texts takes. */
const MOST_STEPS = 5e7;

function loadRecheck(): Recheck | null {
  process.env.RECHECK_SYNC_BACKEND = 'pure';
  try {
    return createRequire(import.meta.url)('recheck') as Recheck;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'MODULE_NOT_FOUND') return null;
    throw error;
  }
}

function withNerode({ source, flags }: Pattern): Verdict {
  try {
    return findSlowInput(source, { flags })?.textOf ?? null;
  } catch (error) {
    if (error instanceof NerodeError) return undefined;
    throw error;
  }
}

function withRecheck(recheck: Recheck, { source, flags }: Pattern, seconds: number): Verdict {
  const { status, attack } = recheck.checkSync(source, flags, { timeout: 1000 * seconds });
  if (attack === undefined) return status === 'safe' ? null : undefined;
  return (n) =>
    attack.pumps.map(({ prefix, pump, bias }) => prefix + pump.repeat(n + bias)).join('') + attack.suffix;
}

/** Whether the second doubling of the text adds clearly more than twice the steps that the first did. */
function isSlow({ source, flags }: Pattern, textOf: TextOf): boolean {
  const matcher = new Backtracker(source, flags);
  const counts: number[] = [];
  for (const times of [1, 2, 4]) {
    const { match, steps } = matcher.search(textOf(times * PUMPS), { maxSteps: MOST_STEPS });
    if (match === undefined) return true;
    counts.push(steps);
  }
  return counts[2] - counts[1] > 2.5 * Math.max(counts[1] - counts[0], PUMPS);
}

function race(
  workload: string,
  contender: string,
  patterns: readonly Pattern[],
  decide: (pattern: Pattern) => Verdict,
): { row: Row; totalMs: number; verdicts: Verdict[] } {
  const runs = patterns.map((pattern) => timeOnce(() => decide(pattern)));
  const verdicts = runs.map(({ result }) => result);
  const totalMs = runs.reduce((sum, { ms }) => sum + ms, 0);
  const row = {
    workload,
    contender,
    patterns: patterns.length,
    slow: verdicts.filter(Boolean).length,
    linear: verdicts.filter((verdict) => verdict === null).length,
    undecided: verdicts.filter((verdict) => verdict === undefined).length,
    medianMs: median(runs.map(({ ms }) => ms)),
    totalMs,
  };
  return { row, totalMs, verdicts };
}

/** `--size` takes that many patterns of each list, evenly spaced from the one that `--seed` numbers. */
export function* slowSuite({
  file,
  corpus,
  size: [most] = [Infinity],
  limit = 2,
  seed,
}: Settings): Iterable<Row[]> {
  const paths =
    file ?? (corpus ? ['prism', 'uap-core'].map((name) => join(corpus, `regex/${name}.json`)) : []);
  if (paths.length === 0)
    throw new Error('the slow suite needs --corpus, or --file with a JSON list of { source, flags }');
  const recheck = loadRecheck();
  for (const path of paths) {
    const [all, workload] = [JSON.parse(readFileSync(path, 'utf8')) as Pattern[], basename(path, '.json')];
    const stride = Math.max(1, Math.ceil(all.length / most));
    const patterns = all.filter((_, index) => index % stride === (seed - 1) % stride);
    const ours = race(workload, 'nerode', patterns, withNerode);
    if (recheck === null) {
      yield [ours.row, { workload, contender: 'recheck', note: 'not installed; see docs/performance.md' }];
      continue;
    }
    const theirs = race(workload, 'recheck', patterns, (pattern) => withRecheck(recheck, pattern, limit));
    const wrong = { ours: 0, theirs: 0 };
    for (const [index, pattern] of patterns.entries()) {
      const [own, other] = [ours.verdicts[index], theirs.verdicts[index]];
      if (own === undefined || other === undefined || (own === null) === (other === null)) continue;
      const areWeRight = isSlow(pattern, (own ?? other) as TextOf) === (own !== null);
      wrong[areWeRight ? 'theirs' : 'ours']++;
      console.error(
        `${areWeRight ? 'recheck' : 'nerode'} is wrong: nerode calls /${pattern.source}/${pattern.flags} ${own ? 'slow' : 'linear'}`,
      );
    }
    yield [
      { ...ours.row, wrong: wrong.ours, ratio: theirs.totalMs / ours.totalMs },
      { ...theirs.row, wrong: wrong.theirs },
    ];
  }
}
