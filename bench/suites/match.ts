// LinearRegExp beside RegExp and re2js, and RegExpSet beside a loop of RegExps and re2js's set.
// RegExp and nerode put off most of their compiling until a search, so a first ratio counts both.
import { mkdirSync, writeFileSync } from 'node:fs';
import { SCRATCH } from '../contest.js';
import { type Figures, figuresInTurn, script } from '../processes.js';
import type { Row, Settings } from '../report.js';
import { SEARCHES } from '../inputs/searches.js';
import { randomSource } from '../inputs/workloads.js';

const RATIOS = ['firstRatio', 'warmRatio', 're2jsFirstRatio', 're2jsWarmRatio'];

const untilFirst = ({ compileMs, firstMs }: Figures): number => compileMs + firstMs;

function rowOf(workload: string, length: number, seed: number): Row {
  const { pattern, method, generate } = SEARCHES[workload];
  const path = `${SCRATCH}/text.txt`;
  writeFileSync(path, generate(length, randomSource(seed)));
  const hasLookahead = [pattern].flat().some(({ source }) => /\(\?[=!]/.test(source));
  const engines = hasLookahead ? ['RegExp', 'nerode'] : ['RegExp', 'nerode', 're2js'];
  const all = figuresInTurn(engines.map((engine) => script('searching', workload, engine, path)));
  const wrong = all.findIndex(({ fingerprint }) => fingerprint !== all[0].fingerprint);
  if (wrong >= 0) throw new Error(`${workload}: the answers of ${engines[wrong]} are not those of RegExp`);
  const [host, own, re2js] = all;
  return {
    workload,
    method,
    loadMs: own.loadMs,
    compileMs: own.compileMs,
    firstMs: own.firstMs,
    warmMs: own.warmMs,
    firstRatio: untilFirst(host) / untilFirst(own),
    warmRatio: host.warmMs / own.warmMs,
    ...(hasLookahead
      ? { note: 're2js has no lookahead' }
      : {
          re2jsCompileMs: re2js.compileMs,
          re2jsFirstRatio: untilFirst(re2js) / untilFirst(own),
          re2jsWarmRatio: re2js.warmMs / own.warmMs,
        }),
  };
}

function meanOf(rows: readonly Row[]): Row {
  const means = RATIOS.map((key): [string, number | undefined] => {
    const ratios = rows.map((row) => row[key]).filter((ratio) => typeof ratio === 'number');
    const product = ratios.reduce((all, ratio) => all * ratio, 1);
    return [key, ratios.length > 0 ? product ** (1 / ratios.length) : undefined];
  });
  return { workload: 'geometric mean', ...Object.fromEntries(means) };
}

export function* matchSuite({
  workload = Object.keys(SEARCHES),
  size: [length] = [1e6],
  seed,
}: Settings): Iterable<Row[]> {
  mkdirSync(SCRATCH, { recursive: true });
  const rowsOf = (ofSets: boolean): Row[] =>
    workload
      .filter((name) => Array.isArray(SEARCHES[name].pattern) === ofSets)
      .map((name) => rowOf(name, length, seed));
  const searches = rowsOf(false);
  if (searches.length > 0) yield [...searches, meanOf(searches)];
  const sets = rowsOf(true);
  if (sets.length > 0) yield sets;
}
