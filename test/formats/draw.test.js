import { Dfa, minimize, minimizeWithMap } from 'nerode';
import { draw } from 'nerode/formats';
import { compileRegex } from 'nerode/regex';
import { expect, test } from 'vitest';
import { awkwardlyNamed, NAMES, textsOf } from '../helpers/drawings.js';
import { endsInAbb } from '../helpers/textbook.js';

test('keeps names as text', async () => {
  expect(textsOf(await draw(awkwardlyNamed('acceptor'))).sort()).toEqual([...NAMES, ...NAMES].sort());
});

test('joins parallel arcs, into a class where there are many', async () => {
  const dfa = minimize(Dfa.fromWords([...'abcdefg'].flatMap((letter) => [`${letter}0`, `${letter}1`])));
  expect(textsOf(await draw(dfa))).toEqual(expect.arrayContaining(['[a-g]', '0, 1']));
});

test.each(['\\s', '\\S', '\\w', '\\W', '[\\w\\s.]', '[^\\s@]', '[0-9]', '[ -~]', '[^\\n]'])(
  'labels the class %s as it is written',
  async (source) => {
    expect(textsOf(await draw(compileRegex(new RegExp(source, 'u'))))).toContain(source);
  },
);

test('labels a class of single code units by the little that it lacks', async () => {
  expect(textsOf(await draw(compileRegex(/\S/)))).toContain('[^\\s\u{10000}-\\u{10FFFF}]');
});

test('colours the states that would merge', async () => {
  const svg = await draw(endsInAbb, { groups: minimizeWithMap(endsInAbb).stateMap });
  expect(svg.match(/fill="#\w+"/g)).toEqual(['fill="#f7d488"', 'fill="#f7d488"']);
});

test('declines what is too large to read', async () => {
  await expect(draw(Dfa.fromWords(['a'.repeat(200)]))).rejects.toThrow(
    /201 states would be too large.*minimize first/,
  );
});
