// Times one bundled library with one engine, in a process of its own: node running.js BUNDLE ENGINE TEXTS.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { medianMs } from '#measure';

const [bundle, engine, path] = process.argv.slice(2);
const texts = JSON.parse(readFileSync(path, 'utf8')) as string[];
const fallen = new Set<string>();

type Maker = (source: string | RegExp, flags?: string) => RegExp;

async function linearMaker(): Promise<Maker> {
  const { LinearRegExp } = await import('nerode/match');
  const options = { fallback: true };
  return function (source, flags) {
    const regex = new LinearRegExp(source, flags, options);
    if (!regex.isLinear) fallen.add(regex.source);
    return regex;
  };
}

const start = performance.now();
Object.assign(globalThis, { makeRegExp: engine === 'nerode' ? await linearMaker() : RegExp });
const job = createRequire(import.meta.url)(resolve(bundle)) as (texts: string[]) => unknown;
const answers = job(texts);
const firstMs = performance.now() - start;
const warmMs = medianMs(() => job(texts), 5);
const fingerprint = createHash('sha256').update(JSON.stringify(answers)).digest().readUInt32LE();
console.log(
  JSON.stringify({ fingerprint, firstMs, warmMs, bytes: process.memoryUsage.rss(), fallbacks: fallen.size }),
);
