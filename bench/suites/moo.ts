// nerode/moo beside moo, on the lexers of three packages, and on a rule that makes moo quadratic.
import { mkdirSync, writeFileSync } from 'node:fs';
import { SCRATCH } from '../contest.js';
import { figuresInTurn, script } from '../processes.js';
import type { Row, Settings } from '../report.js';
import { grammarText, messageText, sqlText } from '../inputs/texts.js';
import { randomSource } from '../inputs/workloads.js';

const TEXTS = {
  'nearley/lib/nearley-language-bootstrapped': grammarText,
  'pgsql-ast-parser': sqlText,
  '@messageformat/parser': messageText,
  unclosed: (length: number): string => '\\"'.repeat(length / 50),
};

export function* mooSuite({ size: [length] = [1e6], seed }: Settings): Iterable<Row[]> {
  mkdirSync(SCRATCH, { recursive: true });
  const path = `${SCRATCH}/text.txt`;
  yield Object.entries(TEXTS).map(([user, generate]) => {
    writeFileSync(path, generate(length, randomSource(seed)));
    const [peer, own] = figuresInTurn(
      ['moo', 'nerode/moo'].map((library) => script('moo-user', user, library, path)),
    );
    if (own.tokens !== peer.tokens)
      throw new Error(`${user}: ${own.tokens} tokens, but moo finds ${peer.tokens}`);
    return {
      workload: user.replace(/\/lib.*/, ''),
      tokens: own.tokens,
      mooWarmMs: peer.warmMs,
      firstRatio: peer.firstMs / own.firstMs,
      warmRatio: peer.warmMs / own.warmMs,
      // Loading, compiling a first lexer, and lexing a short text.
      startMs: own.startMs,
      startRatio: peer.startMs / own.startMs,
      // Compiling rules that were not compiled before, and lexing a short text.
      newMs: own.newMs,
      newRatio: peer.newMs / own.newMs,
      // Compiling the same rules again.
      againRatio: peer.againMs / own.againMs,
    };
  });
}
