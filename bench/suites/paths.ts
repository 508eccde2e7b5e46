// First calls of the operations, readers and writers, each as a multiple of a baseline's first call.
import { execFileSync } from 'node:child_process';
import { PATHS, PATHS_PROGRAM } from '../paths.js';
import type { Row, Settings } from '../report.js';
import { median } from '#measure';

export function* pathsSuite({ size: [size] = [1e6], seed }: Settings): Iterable<Row[]> {
  const names = Object.keys(PATHS);
  const timeOf = (name: string): number =>
    Number(execFileSync(process.execPath, [PATHS_PROGRAM, name, `${size}`, `${seed}`]));
  const turns = [0, 1, 2].map(() => names.map(timeOf));
  const firstMsOf = (name: string): number => median(turns.map((turn) => turn[names.indexOf(name)]));
  yield names.map((call) => {
    const baseline = /accepts|loop/.test(call) ? 'table loop' : 'minimize';
    return { call, firstMs: firstMsOf(call), times: firstMsOf(call) / firstMsOf(baseline), baseline };
  });
}
