// Times one way of lexing one file, in a process of its own: node lexing.js WORKLOAD WAY FILE.
import { readFileSync } from 'node:fs';
import moo from 'moo';
import { compileLexer, type Rule, type Rules } from 'nerode/lexer';
import jsonRules from '../examples/json-rules.js';
import kotlinRules from '../examples/kotlin-rules.js';
import { medianMs, timeOnce } from '#measure';

const RULES: Readonly<Record<string, Rules>> = {
  json: jsonRules,
  kotlin: kotlinRules,
  log: [
    { type: 'space', match: /[ \t]+/, skip: true },
    { type: 'newline', match: '\n' },
    { type: 'date', match: /\d+-\d+-\d+/ },
    { type: 'number', match: /\d+(?:\.\d+)?/ },
    { type: 'word', match: /[A-Za-z_]\w*/ },
    { type: 'string', match: /"[^"\n]*"/u },
    { type: 'punctuation', match: ['[', ']', '=', '/'] },
  ],
};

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

const [workload, way, path] = process.argv.slice(2);
const text = readFileSync(path, 'utf8');
const rules = RULES[workload];
const modes = Object.entries(Array.isArray(rules) ? { main: rules } : rules) as [string, Rule[]][];
const peer = moo.states(Object.fromEntries(modes.map(([mode, list]) => [mode, mooRules(list)])));
const lexer = compileLexer(rules);

/** The length of all tokens, so that no work can be left out. */
let total = 0;
const isSkipped = (token: moo.Token): boolean => token.type?.charCodeAt(0) === 95;

/** Each visits every token that is not skipped, as a parser would, and returns their number. */
const WAYS: Readonly<Record<string, () => number>> = {
  'moo, next'() {
    let count = 0;
    peer.reset(text);
    for (let token = peer.next(); token !== undefined; token = peer.next()) {
      if (isSkipped(token)) continue;
      total += token.text.length;
      count++;
    }
    return count;
  },
  'nerode, next'() {
    let count = 0;
    lexer.reset(text);
    for (let token = lexer.next(); token !== undefined; token = lexer.next(), count++)
      total += token.text.length;
    return count;
  },
  'nerode, scan': () => lexer.scan(text).count,
  'moo, into an array'() {
    const kept: moo.Token[] = [];
    peer.reset(text);
    for (let token = peer.next(); token !== undefined; token = peer.next())
      if (!isSkipped(token)) kept.push(token);
    return kept.length;
  },
  'nerode, tokenize': () => lexer.tokenize(text).length,
};

const work = WAYS[way];
const { ms: firstMs, result: tokens } = timeOnce(work);
// As many passes as the native scanners make.
const warmMs = medianMs(work, way.endsWith('scan') ? 5 : 3);
// Another lexer, which backs up and keeps its tokens, gives V8 other ideas about the code that all lexers share.
compileLexer([/(xy)+z/, 'x', 'y'].map((match) => ({ type: 'other', match }))).tokenize('xy'.repeat(200_000));
const laterMs = way.endsWith('next') ? medianMs(work, 3) : undefined;
console.log(JSON.stringify({ tokens, firstMs, warmMs, laterMs, total }));
