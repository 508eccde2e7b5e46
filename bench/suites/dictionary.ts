// The queries of a dictionary, beside the nearest things in cspell-trie-lib, for each of its two kinds of trie.
import { readFileSync } from 'node:fs';
import { buildITrieFromWords, buildTrieFast } from 'cspell-trie-lib';
import { Dictionary } from 'nerode/dictionary';
import { parse, serialize } from 'nerode/formats';
import type { Row, Settings } from '../report.js';
import { mediansInTurn, timeOnce } from '#measure';
import { randomSource } from '../inputs/workloads.js';

type Peer = Pick<ReturnType<typeof buildITrieFromWords>, 'has' | 'completeWord' | 'suggest'>;

function countOf(items: Iterable<unknown>): number {
  let count = 0;
  for (const _ of items) count++;
  return count;
}

export function* dictionarySuite({
  file: [path] = ['/usr/share/dict/american-english-insane'],
  seed,
}: Settings): Iterable<Row[]> {
  const words = readFileSync(path, 'utf8').split('\n').filter(Boolean);
  const random = randomSource(seed);
  const sample = (count: number): string[] =>
    Array.from({ length: count }, () => words[random(words.length)]);
  const misspelt = (word: string, at = random(word.length)): string =>
    `${word.slice(0, at)}e${word.slice(at + 1)}`;
  const lookups = sample(100_000).map((word, index) => (index % 2 ? word : misspelt(word)));
  const prefixes = sample(200).map((word) => word.slice(0, 4));
  const typos = sample(20).map((word) => misspelt(word));

  const own = timeOnce(() => Dictionary.from(words));
  const peers = [buildITrieFromWords, buildTrieFast].map((build) => timeOnce((): Peer => build(words)));
  const dictionary = own.result;
  const jobs: Record<
    string,
    [items: string[], own: (item: string) => unknown, peer: (trie: Peer, item: string) => unknown]
  > = {
    has: [lookups, (word) => dictionary.has(word), (trie, word) => trie.has(word)],
    completion: [
      prefixes,
      (text) => countOf(dictionary.withPrefix(text)),
      (trie, text) => countOf(trie.completeWord(text)),
    ],
    // cspell has costs of its own, and is asked for its best ten. nerode gives all.
    'near, distance 2': [
      typos,
      (word) => dictionary.near(word, 2),
      (trie, word) => trie.suggest(word, { numSuggestions: 10, changeLimit: 2, ignoreCase: false }),
    ],
  };
  const rowOf = (job: string, count: number, [ms, ...others]: readonly number[]): Row => ({
    job,
    microsecondsEach: (1000 * ms) / count,
    ratio: Math.min(...others) / ms,
  });
  yield [
    rowOf(
      'build',
      words.length,
      [own, ...peers].map(({ ms }) => ms),
    ),
    ...Object.entries(jobs).map(([job, [items, ask, askPeer]]) =>
      rowOf(
        job,
        items.length,
        mediansInTurn([
          () => items.map(ask),
          ...peers.map(
            ({ result }) =>
              () =>
                items.map((item) => askPeer(result, item)),
          ),
        ]),
      ),
    ),
  ];

  const files = ([1, 2] as const).map((version) => serialize(dictionary.dfa, 'binary', { version }));
  yield mediansInTurn(files.map((bytes) => () => parse(bytes))).map((loadMs, index) => ({
    format: `binary ${index + 1}`,
    bytes: files[index].length,
    loadMs,
  }));
}
