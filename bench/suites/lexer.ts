// Lexers on generated text, beside moo, flex and re2c. `laterRatio` is taken after another lexer has run.
import { mkdirSync, writeFileSync } from 'node:fs';
import { SCRATCH } from '../contest.js';
import { nativeProgram } from '../native.js';
import { figuresInTurn, script } from '../processes.js';
import type { Row, Settings } from '../report.js';
import { jsonText, kotlinText, logText } from '../inputs/texts.js';
import { randomSource } from '../inputs/workloads.js';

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
  const commands = Object.keys(PEERS).flatMap((contender): [string, string[]][] => {
    if (contender.includes(',')) return [[contender, script('lexing', workload, contender, path)]];
    const program = nativeProgram(`${workload}.${contender === 're2c' ? 're' : 'l'}`);
    return program === null ? [] : [[contender, [program, path]]];
  });
  const all = figuresInTurn(commands.map(([, command]) => command));
  const figures = new Map(commands.map(([contender], index) => [contender, all[index]]));
  return Array.from(figures, ([contender, own]) => {
    const { tokens, firstMs, warmMs } = own;
    if (tokens !== all[0].tokens)
      throw new Error(`${contender} finds ${tokens} tokens, not ${all[0].tokens}`);
    const [firstRatio, warmRatio, laterRatio] = ['firstMs', 'warmMs', 'laterMs'].map(
      (key) => (figures.get(PEERS[contender])?.[key] ?? NaN) / own[key] || undefined,
    );
    return { workload, contender, tokens, firstMs, firstRatio, warmMs, warmRatio, laterRatio };
  });
}

export function* lexerSuite({ size: [length] = [1e7], seed }: Settings): Iterable<Row[]> {
  mkdirSync(SCRATCH, { recursive: true });
  for (const [workload, generate] of Object.entries({ json: jsonText, kotlin: kotlinText, log: logText }))
    yield rowsFor(workload, generate(length, randomSource(seed)));
}
