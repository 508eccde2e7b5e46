// Compiling lists of real patterns to minimal DFAs, beside refa with its defaults.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type Dfa, isEmpty, NerodeError, shortestWord } from 'nerode';
import { compileRegex } from 'nerode/regex';
import { DFA, JS, NFA, Words } from 'refa';
import type { Row, Settings } from '../report.js';
import { medianMs, timeOnce } from '#measure';

interface Pattern {
  readonly source: string;
  readonly flags: string;
}

const withNerode = ({ source, flags }: Pattern): Dfa => compileRegex(source, { flags });

function withRefa(pattern: Pattern): DFA {
  const { expression, maxCharacter } = JS.Parser.fromLiteral(pattern).parse();
  const dfa = DFA.fromFA(NFA.fromRegex(expression, { maxCharacter }));
  dfa.minimize();
  return dfa;
}

/** The time that `compile` takes and its result, or its error. */
function attempt<Result>(
  compile: (pattern: Pattern) => Result,
  pattern: Pattern,
): { ms: number; result: Result | Error } {
  return timeOnce(() => {
    try {
      return compile(pattern);
    } catch (error) {
      return error as Error;
    }
  });
}

function rowOf(path: string): Row {
  const patterns = JSON.parse(readFileSync(path, 'utf8')) as Pattern[];
  const counts = { backreferences: 0, nerode: 0, empty: 0, refa: 0 };
  const both: Pattern[] = [];
  const first = { nerode: 0, refa: 0 };
  for (const pattern of patterns) {
    const [ours, theirs] = [attempt(withNerode, pattern), attempt(withRefa, pattern)];
    if (!(theirs.result instanceof Error)) counts.refa++;
    if (ours.result instanceof Error) {
      if (!(ours.result instanceof NerodeError)) throw ours.result;
      if (ours.result.code === 'UNSUPPORTED') counts.backreferences++;
      continue;
    }
    counts.nerode++;
    // A pattern that looks past its own match, as /a(?=b)/ does, can match no text whole.
    if (isEmpty(ours.result)) counts.empty++;
    if (theirs.result instanceof Error) continue;
    const word = shortestWord(ours.result)?.join('');
    const units = pattern.flags.includes('u') ? Words.fromStringToUnicode : Words.fromStringToUTF16;
    if (word === undefined ? !theirs.result.isEmpty : !theirs.result.test(units(word)))
      throw new Error(`the answers differ on /${pattern.source}/`);
    both.push(pattern);
    first.nerode += ours.ms;
    first.refa += theirs.ms;
  }
  // A pass of many seconds is warm already.
  const warm = (compile: (pattern: Pattern) => unknown, firstMs: number): number =>
    first.refa > 5000 ? firstMs : medianMs(() => both.forEach(compile), 15);
  const [nerodeMs, refaMs] = [warm(withNerode, first.nerode), warm(withRefa, first.refa)];
  return {
    workload: basename(path, '.json'),
    patterns: patterns.length,
    ...counts,
    both: both.length,
    nerodeMs,
    refaMs,
    ratio: refaMs / nerodeMs,
    firstRatio: first.refa / first.nerode,
  };
}

export function* regexSuite({ file, corpus }: Settings): Iterable<Row[]> {
  const paths =
    file ?? (corpus ? ['prism', 'uap-core'].map((name) => join(corpus, `regex/${name}.json`)) : []);
  if (paths.length === 0)
    throw new Error('the regex suite needs --corpus, or --file with a JSON list of { source, flags }');
  for (const path of paths) yield [rowOf(path)];
}
