// The example lexers on generated text, beside moo and flex.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import moo from 'moo';
import { compileLexer, type Rule, type Rules } from 'nerode/lexer';
import jsonRules from '../../examples/json-rules.js';
import kotlinRules from '../../examples/kotlin-rules.js';
import { SCRATCH } from '../contest.js';
import { nativeProgram } from '../native.js';
import type { Row, Settings } from '../report.js';
import { jsonText, kotlinText } from '../texts.js';
import { mediansInTurn } from '../timing.js';
import { randomSource } from '../workloads.js';

/** moo takes the first match, and no flags of a rule's own. So numbers and keywords are spelled its way. */
function mooRules(rules: readonly Rule[]): moo.Rules {
  const keywords = rules.find(({ type }) => type === 'keyword')?.match as string[] | undefined;
  const entries = rules
    .filter(({ type }) => type !== 'keyword')
    .map(({ type, match, skip, push, pop }, index): [string, moo.Rule] => {
      const patterns = [match].flat().filter((one) => one instanceof RegExp);
      const source = patterns.map(({ source: text, ignoreCase }) =>
        ignoreCase
          ? String.raw`0[xX][\da-fA-F_]+[uU]?L?|0[bB][01_]+[uU]?L?|(?:\d[\d_]*)?\.?\d[\d_]*(?:[eE][+-]?\d+)?[fFuUL]?`
          : text,
      );
      const rule: moo.Rule = {
        match: patterns.length > 0 ? new RegExp(source.join('|'), 'u') : (match as string[]),
        push,
        pop: pop ? 1 : undefined,
      };
      const lineBreaks = rule.match instanceof RegExp ? rule.match.test('\n') : match === '\n';
      const retype = type === 'identifier' && keywords ? { type: moo.keywords({ keyword: keywords }) } : {};
      return [`${skip ? '_' : type}${index}`, { ...rule, lineBreaks, ...retype }];
    });
  return Object.fromEntries(entries);
}

function rowsFor(name: 'json' | 'kotlin', rules: Rules, generated: string): Row[] {
  const path = `${SCRATCH}/${name}.txt`;
  writeFileSync(path, generated);
  const text = readFileSync(path, 'utf8');
  const modes = Object.entries(Array.isArray(rules) ? { main: rules } : rules) as [string, Rule[]][];
  const peer = moo.states(Object.fromEntries(modes.map(([mode, list]) => [mode, mooRules(list)])));
  const lexer = compileLexer(rules);

  // Each visits every token that is not skipped, as a parser would, and returns their number.
  const mooTokens = (visit: (token: moo.Token) => void): number => {
    let count = 0;
    peer.reset(text);
    for (let token = peer.next(); token !== undefined; token = peer.next()) {
      if (token.type?.charCodeAt(0) === 95) continue;
      visit(token);
      count++;
    }
    return count;
  };
  let [total, kept] = [0, [] as object[]];
  const ways: Record<string, () => number> = {
    'moo, next': () => mooTokens((token) => (total += token.text.length)),
    'nerode, next'() {
      let count = 0;
      lexer.reset(text);
      for (let token = lexer.next(); token !== undefined; token = lexer.next(), count++)
        total += token.text.length;
      return count;
    },
    'nerode, scan': () => lexer.scan(text).count,
    'moo, into an array': () => ((kept = []), mooTokens((token) => kept.push(token))),
    'nerode, tokenize': () => ((kept = []), lexer.tokenize(text).length),
  };

  const { count, starts } = lexer.scan(text);
  let index = 0;
  mooTokens(({ offset }) => {
    if (offset !== starts[index++])
      throw new Error(`moo and nerode cut the text differently at offset ${offset}`);
  });
  // The ways that keep their tokens leave much garbage, so they take their turns apart.
  const entries = Object.entries(ways);
  const times = [entries.slice(0, 3), entries.slice(3)].flatMap((group) => {
    const medians = mediansInTurn(group.map(([, way]) => way));
    return group.map(([contender, way], place) => ({ contender, tokens: way(), warmMs: medians[place] }));
  });
  const flex = nativeProgram(name);
  if (flex !== null) {
    const [tokens, warmMs] = execFileSync(flex, [path], { encoding: 'utf8' }).split(' ').map(Number);
    times.push({ contender: 'flex -Cf', tokens, warmMs });
  }
  const megabytes = Buffer.byteLength(text) / 1e6;
  return times.map(({ contender, tokens, warmMs }) => {
    if (tokens !== count) throw new Error(`${contender} finds ${tokens} tokens, not ${count}`);
    const baseline = times[/array|tokenize/.test(contender) ? 3 : 0];
    return {
      workload: name,
      MB: megabytes,
      contender,
      tokens,
      warmMs,
      'MB/s': megabytes / (warmMs / 1000),
      ratio: baseline.warmMs / warmMs,
    };
  });
}

export function* lexerSuite({ size: [length] = [1e7], seed }: Settings): Iterable<Row[]> {
  mkdirSync(SCRATCH, { recursive: true });
  yield rowsFor('json', jsonRules, jsonText(length, randomSource(seed)));
  yield rowsFor('kotlin', kotlinRules, kotlinText(length, randomSource(seed)));
}
