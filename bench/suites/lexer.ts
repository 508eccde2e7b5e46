// Lexers on generated text, beside moo, flex and re2c. Each figure is the median of three processes, which take turns.
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { SCRATCH } from '../contest.js';
import { nativeProgram } from '../native.js';
import type { Row, Settings } from '../report.js';
import { jsonText, kotlinText, logText } from '../texts.js';
import { median } from '../timing.js';
import { randomSource } from '../workloads.js';

interface Timing {
  readonly tokens: number;
  readonly firstMs: number;
  readonly warmMs: number;
  /** After another lexer has run. */
  readonly laterMs?: number;
}

const SUBJECT = fileURLToPath(new URL('../lexing.js', import.meta.url));

/** By contender, the peer that does the same job. */
const PEERS: Readonly<Record<string, string>> = {
  'moo, next': 'moo, next',
  'nerode, next': 'moo, next',
  'moo, into an array': 'moo, into an array',
  'nerode, tokenize': 'moo, into an array',
  'flex -Cf': 'flex -Cf',
  re2c: 'flex -Cf',
  'nerode, scan': 'flex -Cf',
};

function rowsFor(workload: string, text: string): Row[] {
  const path = `${SCRATCH}/${workload}.txt`;
  writeFileSync(path, text);
  const run = (contender: string): Timing[] => {
    const isNative = !contender.includes(',');
    const program = isNative
      ? nativeProgram(`${workload}.${contender === 're2c' ? 're' : 'l'}`)
      : process.execPath;
    const args = isNative ? [path] : [SUBJECT, workload, contender, path];
    return program === null ? [] : [JSON.parse(execFileSync(program, args, { encoding: 'utf8' })) as Timing];
  };
  const timings = new Map(Object.keys(PEERS).map((contender) => [contender, [] as Timing[]]));
  for (let turn = 0; turn < 3; turn++) for (const [contender, list] of timings) list.push(...run(contender));
  const counts = new Set([...timings.values()].flat().map(({ tokens }) => tokens));
  if (counts.size > 1) throw new Error(`the lexers find ${[...counts].join(' and ')} tokens`);

  const msOf = (contender: string, key: keyof Timing): number =>
    median(timings.get(contender)?.map((timing) => timing[key] ?? NaN) ?? []);
  return Object.entries(PEERS).map(([contender, peer]) => {
    const ratio = (key: keyof Timing): number | undefined =>
      msOf(peer, key) / msOf(contender, key) || undefined;
    return {
      workload,
      contender,
      tokens: [...counts][0],
      firstMs: msOf(contender, 'firstMs'),
      firstRatio: ratio('firstMs'),
      warmMs: msOf(contender, 'warmMs'),
      warmRatio: ratio('warmMs'),
      laterRatio: ratio('laterMs'),
    };
  });
}

export function* lexerSuite({ size: [length] = [1e7], seed }: Settings): Iterable<Row[]> {
  mkdirSync(SCRATCH, { recursive: true });
  for (const [workload, generate] of Object.entries({ json: jsonText, kotlin: kotlinText, log: logText }))
    yield rowsFor(workload, generate(length, randomSource(seed)));
}
