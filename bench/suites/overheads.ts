// What surrounds the kernels: small calls, starting up, the first call, certificates, and whole processes.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { Dfa, minimize } from 'nerode';
import { parse, serialize, writeSymbolTable } from 'nerode/formats';
import * as reference from 'nerode/reference';
import { certify, checkCertificate } from 'nerode/theory';
import { contest, isMeasured, SCRATCH } from '../contest.js';
import { succeeds } from '../native.js';
import type { Row, Settings } from '../report.js';
import { median, medianMs, timeOnce } from '#measure';
import { randomSource } from '../inputs/workloads.js';
import { automataOf } from './dfa.js';

function smallJobRows(seed: number): Row[] {
  const random = randomSource(seed);
  const table = {
    alphabet: 2,
    transitions: Array.from({ length: 40 }, (_, cell) => (cell % 2 ? random(20) : (cell / 2 + 1) % 20)),
    labels: Array.from({ length: 20 }, () => random(2)),
  };
  const script = `const start = performance.now(); const { Dfa, minimize } = await import('nerode');
    minimize(Dfa.fromTable(${JSON.stringify(table)})); console.log(performance.now() - start);`;
  const starts = Array.from({ length: 15 }, () =>
    Number(execFileSync(process.execPath, ['--input-type=module', '-e', script])),
  );
  return [
    {
      workload: '20 states, built and minimized',
      contender: 'auto',
      µs: 1000 * medianMs(() => minimize(Dfa.fromTable(table)), 1e4, 1000),
    },
    {
      workload: '20 states, built and minimized',
      contender: 'reference',
      µs: 1000 * medianMs(() => reference.minimize(Dfa.fromTable(table)), 1e3, 1000),
    },
    { workload: 'import and first call', contender: 'auto', µs: 1000 * median(starts) },
  ];
}

/** The first call in a process, beside one for which V8 optimizes everything before it starts. */
export async function* startupSuite(settings: Settings): AsyncIterable<Row[]> {
  yield smallJobRows(settings.seed);
  const rows: Row[] = [];
  for (const [workload, dfa] of automataOf(settings)) {
    const contenders = ['auto', 'auto:--no-liftoff'];
    const runs: number[][] = [];
    while (runs.length < 5) {
      const outcomes = await contest('minimize', [dfa], contenders, 60);
      runs.push([...outcomes.values()].filter(isMeasured).map(({ firstMs }) => firstMs));
    }
    const [firstMs, noLiftoffMs] = contenders.map((_, index) => median(runs.map((run) => run[index])));
    rows.push({ workload, firstMs, noLiftoffMs, slowdown: firstMs / noLiftoffMs });
  }
  yield rows;
}

export function* certificateSuite(settings: Settings): Iterable<Row[]> {
  yield Array.from(automataOf(settings), ([workload, dfa]) => {
    const made = timeOnce(() => certify(dfa, { complete: false }));
    const checked = timeOnce(() => checkCertificate(dfa, made.result));
    if (!checked.result) throw new Error(`the certificate of ${workload} is rejected`);
    return { workload, states: dfa.stateCount, certifyMs: made.ms, checkMs: checked.ms };
  });
}

/** AT&T text to AT&T text, as whole processes. */
export function* commandSuite(settings: Settings): Iterable<Row[]> {
  mkdirSync(SCRATCH, { recursive: true });
  const tables = `--isymbols=${SCRATCH}/symbols --osymbols=${SCRATCH}/symbols`;
  const commands = new Map([
    [
      'nerode minimize',
      `"${process.execPath}" dist/cli/main.js minimize ${SCRATCH}/in.att --trim 2>/dev/null`,
    ],
  ]);
  if (succeeds('sh', ['-c', 'command -v fstcompile'])) {
    commands.set(
      'fstcompile | fstminimize | fstprint',
      `fstcompile ${tables} ${SCRATCH}/in.att | fstminimize | fstprint ${tables}`,
    );
  }
  for (const [workload, given] of automataOf({
    workload: settings.file ? [] : ['dictionary', 'random-2'],
    ...settings,
  })) {
    // Numbered symbols get names, for in AT&T text 0 would be epsilon.
    const dfa = Dfa.fromArcs({
      ...given.toArcs(),
      alphabet: Array.from(given.alphabet, (symbol) => String(symbol).replace(/^\d+$/, 's$&')),
    });
    writeFileSync(`${SCRATCH}/in.att`, serialize(dfa, 'att'));
    writeFileSync(`${SCRATCH}/symbols`, writeSymbolTable(dfa));
    const rows = Array.from(commands, ([contender, command]) => {
      const ms = medianMs(() => execFileSync('sh', ['-c', `${command} > ${SCRATCH}/out.att`]), 3);
      return {
        workload,
        states: dfa.stateCount,
        contender,
        answer: parse(readFileSync(`${SCRATCH}/out.att`)).stateCount,
        ms,
      };
    });
    if (rows.some(({ answer }) => answer !== rows[0].answer))
      throw new Error(`the answers differ on ${workload}`);
    yield rows.map((row) => ({ ...row, ratio: rows.length > 1 ? rows[1].ms / row.ms : undefined }));
  }
}
