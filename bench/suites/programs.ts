// Real libraries with every regex made a LinearRegExp, at the place and time that they made a RegExp, beside the same on RegExp.
// A first ratio counts loading, of nerode too.
import { mkdirSync, writeFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { parseAst } from 'rolldown/parseAst';
import { SCRATCH } from '../contest.js';
import { figuresInTurn, script } from '../processes.js';
import { PROGRAMS } from '../programs/libraries.js';
import type { Row, Settings } from '../report.js';
import { randomSource } from '../inputs/workloads.js';

/** What is needed of a node of ESTree. */
interface Node {
  readonly start: number;
  readonly end: number;
  readonly name?: string;
  readonly callee?: Node;
  readonly regex?: { readonly pattern: string; readonly flags: string };
}

/** `code` with each regex literal, and each call of RegExp, made a call of `makeRegExp`. */
function substituted(code: string): string {
  const edits: (Node & { text: string })[] = [];
  for (const pending: object[] = [parseAst(code)]; pending.length > 0;) {
    const node = pending.pop() as Node;
    const { regex, callee } = node;
    if (regex)
      edits.push({ ...node, text: ` makeRegExp(${JSON.stringify(regex.pattern)}, '${regex.flags}')` });
    if (callee?.name === 'RegExp') edits.push({ ...callee, text: 'makeRegExp' });
    for (const child of Object.values(node) as unknown[])
      if (typeof child === 'object' && child !== null) pending.push(child);
  }
  return edits
    .sort((a, b) => b.start - a.start)
    .reduce((edited, { start, end, text }) => edited.slice(0, start) + text + edited.slice(end), code);
}

function rowOf(workload: string, seed: number): Row {
  const { code, texts } = PROGRAMS[workload];
  const [bundle, path] = [`${SCRATCH}/program.cjs`, `${SCRATCH}/texts.json`];
  const built = buildSync({
    stdin: { contents: code, resolveDir: '.' },
    bundle: true,
    platform: 'node',
    write: false,
  });
  writeFileSync(bundle, substituted(built.outputFiles[0].text));
  writeFileSync(path, JSON.stringify(texts(randomSource(seed))));
  const [host, own] = figuresInTurn(
    ['RegExp', 'nerode'].map((engine) => script('programs/running', bundle, engine, path)),
  );
  if (own.fingerprint !== host.fingerprint)
    throw new Error(`${workload}: the answers are not those on RegExp`);
  return {
    workload,
    firstMs: own.firstMs,
    warmMs: own.warmMs,
    firstRatio: host.firstMs / own.firstMs,
    warmRatio: host.warmMs / own.warmMs,
    memoryRatio: host.bytes / own.bytes,
    fallbacks: own.fallbacks,
  };
}

export function* programsSuite({ workload = Object.keys(PROGRAMS), seed }: Settings): Iterable<Row[]> {
  mkdirSync(SCRATCH, { recursive: true });
  yield workload.map((name) => rowOf(name, seed));
}
