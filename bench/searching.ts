// Times one search with one engine, in a process of its own: node searching.js SEARCH ENGINE FILE.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { medianMs, timeOnce } from '#measure';
import { type Method, SEARCHES } from './inputs/searches.js';

/** Long enough for V8 to have optimized what the median pass runs. */
const WARM_MS = 400;

const [name, engineName, path] = process.argv.slice(2);
const { pattern, method, byLine, replacement = '' } = SEARCHES[name];

type Run = (text: string) => unknown;

interface Engine {
  one(pattern: RegExp): Record<Method, Run>;
  /** Its result gives the indexes of the patterns that match. */
  set(patterns: readonly RegExp[]): Run;
}

/** The length of all matches and groups. The arrays are not kept, or the garbage collector would be what is timed. */
function lengthOf(matches: Iterable<readonly (string | undefined)[]>): number {
  let length = 0;
  for (const match of matches) for (const text of match) length += text?.length ?? 0;
  return length;
}

const methodsOf = (regex: RegExp): Record<Method, Run> => ({
  test: (text) => regex.test(text),
  exec: (text) => lengthOf([regex.exec(text) ?? []]),
  matchAll: (text) => lengthOf(text.matchAll(regex)),
  replace: (text) => text.replace(regex, replacement),
  split: (text) => text.split(regex),
});

const ENGINES: Readonly<Record<string, () => Engine | Promise<Engine>>> = {
  RegExp: () => ({
    one: ({ source, flags }) => methodsOf(new RegExp(source, flags)),
    set: (patterns) => (text) => {
      const found: number[] = [];
      for (let index = 0; index < patterns.length; index++) if (patterns[index].test(text)) found.push(index);
      return found;
    },
  }),
  async nerode() {
    const { LinearRegExp, RegExpSet } = await import('nerode/match');
    return {
      one: ({ source, flags }) => methodsOf(new LinearRegExp(source, flags)),
      set(patterns) {
        const set = new RegExpSet(patterns);
        return (text) => set.matches(text);
      },
    };
  },
  async re2js() {
    const { RE2JS, RE2Set } = await import('re2js');
    return {
      one(given) {
        const regex = RE2JS.compile(RE2JS.translateRegExp(given));
        return {
          test: (text) => regex.test(text),
          exec: (text) => lengthOf([(regex.exec(text) as string[] | null) ?? []]),
          matchAll: (text) => lengthOf(regex.matchAll(text)),
          replace: (text) => regex.matcher(text).replaceAll(replacement),
          split: (text) => regex.split(text, -1),
        };
      },
      set(patterns) {
        const set = new RE2Set();
        for (const one of patterns) set.add(RE2JS.translateRegExp(one));
        set.compile();
        return (text) => set.match(text);
      },
    };
  },
};

// A LinearRegExp remembers what it found in its last text. So the passes take turns on two, which differ by a line.
const bytes = readFileSync(path);
const inputs = [bytes, bytes.subarray(bytes.indexOf('\n') + 1)]
  .map((part) => part.toString())
  .map((content) => (byLine ? content.split(/\r?\n/) : [content]));
let passes = 0;

const start = performance.now();
const engine = await ENGINES[engineName]();
const loadMs = performance.now() - start;
const { ms: compileMs, result: run } = timeOnce(() =>
  pattern instanceof RegExp ? engine.one(pattern)[method] : engine.set(pattern),
);

/** A string that was built in pieces is joined when it is first read, which is part of its cost. */
function pass(): unknown[] {
  return inputs[passes++ % inputs.length].map((text) => {
    const result = run(text);
    if (typeof result === 'string') result.indexOf('\0');
    return result;
  });
}

const { ms: firstMs, result: answers } = timeOnce(pass);
const warmMs = medianMs(pass, 3, WARM_MS);
const fingerprint = createHash('sha256').update(JSON.stringify(answers)).digest().readUInt32LE();
console.log(JSON.stringify({ fingerprint, loadMs, compileMs, firstMs, warmMs }));
