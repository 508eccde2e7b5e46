import { Dfa, equivalent, minimize } from 'nerode';
import { certify, checkCertificate } from 'nerode/theory';
import { expect, test } from 'vitest';
import { logSplits } from '../../../src/engine/minimize/splits.js';
import { distancesToAccept } from '../../../src/engine/paths/distances.js';
import { forSeeds, mutate, pick, randomDfa, range } from '../../helpers/random.js';
import { endsInAbb } from '../../helpers/textbook.js';

test('accepts the certificate of any DFA, in either form', () => {
  forSeeds(400, (random) => {
    const dfa = randomDfa(random, { states: pick(random, [5, 50, 2000]) });
    expect(checkCertificate(dfa, certify(dfa, { complete: random(2) === 0 }))).toBe(true);
  });
});

test('rejects a wrong language', () => {
  forSeeds(400, (random) => {
    const dfa = randomDfa(random);
    const changed = mutate(random, dfa);
    expect(checkCertificate(changed, certify(dfa)) && !equivalent(dfa, changed)).toBe(false);
  });
});

test('rejects a result that is not minimal, whatever splits are offered for it', () => {
  let rejected = 0;
  forSeeds(400, (random) => {
    const given = randomDfa(random, { states: 4, alphabet: ['a', 'b'] });
    const dfa = Dfa.explore({
      alphabet: given.alphabet,
      start: given.start,
      label: (state) => given.labelOf(state),
      step: (state, symbol) => (given.step(state, symbol) < 0 ? null : given.step(state, symbol)),
    });
    if (minimize(dfa).stateCount === dfa.stateCount) return;
    const { order, splits } = logSplits(dfa);
    const honest = {
      dfa,
      stateMap: Int32Array.from(range(dfa.stateCount)),
      distances: distancesToAccept(dfa),
      order,
      splits,
    };
    expect(checkCertificate(dfa, honest)).toBe(false);
    for (let attempt = 0; attempt < 50; attempt++, rejected++) {
      const bound = () => random(dfa.stateCount + 1);
      const cut = 1 + random(dfa.stateCount - 1);
      const forged = Int32Array.of(...splits, cut - 1, cut, cut + 1, random(2), bound(), bound());
      expect(
        checkCertificate(dfa, { ...honest, splits: forged, distances: honest.distances.map(bound) }),
      ).toBe(false);
    }
  });
  expect(rejected).toBeGreaterThan(5000);
});

test('rejects tampered evidence', () => {
  const certificate = certify(endsInAbb);
  const changes = ['stateMap', 'order', 'splits'].flatMap((part) =>
    range(certificate[part].length).flatMap((index) =>
      // A split that is stretched over one more state may still be true.
      (part === 'splits' && index % 6 === 2 ? [-1, 99] : [-1, 1, 99]).map((by) => ({
        [part]: certificate[part].with(index, certificate[part][index] + by),
      })),
    ),
  );
  const { splits } = certificate;
  changes.push(
    { splits: splits.slice(6) },
    { splits: splits.slice(0, -1) },
    { splits: Int32Array.of(...splits.slice(6), ...splits.slice(0, 6)) },
    { order: undefined },
    { dfa: endsInAbb },
  );
  expect(changes.filter((change) => checkCertificate(endsInAbb, { ...certificate, ...change }))).toEqual([]);
  expect([checkCertificate(endsInAbb, null), checkCertificate(endsInAbb, certificate)]).toEqual([
    false,
    true,
  ]);
});

test('rejects a result whose count of arcs hides a dead state', () => {
  const states = { alphabet: endsInAbb.alphabet, labels: Int32Array.of(1, 0) };
  const storage = { offsets: null, symbols: null, targets: Int32Array.of(0, 1, 1, -1) };
  const evidence = {
    stateMap: Int32Array.of(0),
    distances: new Int32Array(0),
    order: Int32Array.of(0, 1),
    splits: new Int32Array(0),
  };
  const original = Dfa.fromTable({ alphabet: ['a', 'b'], transitions: [0, -1], labels: [1] });
  const verdict = (targets) =>
    checkCertificate(original, { ...evidence, dfa: Dfa.adopt(states, 0, { ...storage, targets }, 4) });
  expect([verdict(Int32Array.of(0, 1, 1, 1)), verdict(storage.targets)]).toEqual([true, false]);
});
