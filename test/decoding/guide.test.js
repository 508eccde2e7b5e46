import { runInNewContext } from 'node:vm';
import { applyMask, compileGuide, Vocabulary } from 'nerode/decoding';
import { expect, test } from 'vitest';
import { ROOT, run } from '../helpers/environment.js';
import { expectError } from '../helpers/expect.js';

const vocabulary = Vocabulary.from(['a', null, 'b', 'ab']);
const guide = compileGuide(/(?=.b)\p{L}+/u, vocabulary);

test('applyMask bars the other tokens, and logits past the vocabulary', () => {
  const logits = applyMask(new Float32Array(70).fill(1), guide.mask(guide.step(guide.start, 0)));
  expect([...logits].flatMap((logit, id) => (logit === -Infinity ? [] : [[id, logit]]))).toEqual([[2, 1]]);
  expect(applyMask([1, 2, 3], guide.mask(guide.start))).toEqual([1, -Infinity, 3]);
});

test('takes a RegExp of another realm', () => {
  expect([...compileGuide(runInNewContext('/b/'), vocabulary).mask(0)]).toEqual([0b100]);
});

test.each([
  [() => guide.mask(-1), /-1 is no state of this guide; step gives -1/],
  [() => guide.canEnd(1e6), /no state/],
  [() => guide.step(0, 'a'), /given by its id/],
  [() => Vocabulary.from(['a', [98]]), /token 1 must be a Uint8Array/],
  [() => compileGuide('a', vocabulary), /must be a RegExp/],
  [() => compileGuide(/a/, ['a']), /Vocabulary.from/],
  [() => applyMask(guide.mask(0), new Float32Array(4)), /array of floats/],
])('refuses %#', (call, message) => void expectError(call, 'INVALID_ARGUMENT', message));

test('the example decodes texts that match its pattern', () => {
  const lines = run(process.execPath, ['examples/guided-decoding.js'], { cwd: ROOT })
    .stdout.trim()
    .split('\n');
  expect(lines).toHaveLength(5);
  for (const line of lines)
    expect(JSON.parse(line)).toEqual({
      name: expect.stringMatching(/^\p{Lu}\p{Ll}{2,9}$/u),
      age: expect.any(Number),
    });
});
