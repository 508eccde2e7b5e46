import { expect, test } from 'vitest';
import { propertySet } from '../../src/pattern/unicode.js';

// Those that tell apart the code points of planes 2 to 16, of which most are never shown to the host.
const PROPERTIES = [
  'L',
  'Cn',
  'Co',
  'Cs',
  'sc=Han',
  'Unified_Ideograph',
  'CWKCF',
  'NChar',
  'DI',
  'ID_Continue',
];

test.each(PROPERTIES)('the list of \\p{%s} agrees with the host on every code point', (name) => {
  const host = new RegExp(`\\p{${name}}`, 'u');
  const bounds = [];
  for (let point = 0; point <= 0x110000; point++) {
    const isMember = point < 0x110000 && host.test(String.fromCodePoint(point));
    if (isMember !== (bounds.length % 2 === 1)) bounds.push(point);
  }
  expect(propertySet(name).bounds).toEqual(bounds);
});
