// What other engines write, and how JavaScript spells it. Only a pattern that has been refused is searched for these.

type Spelling = readonly [foreign: RegExp, advice: (found: RegExpExecArray) => string];

const IN_RE2: readonly Spelling[] = [
  [/\(\?P<(\w*)>/, ([, name]) => `In JavaScript, a named group is written (?<${name}>…)`],
  [
    /\(\?([ims]+)\)/,
    ([, flags]) =>
      `In JavaScript, give ${flags} as a flag, as in /…/${flags}, or write (?${flags}:…) around a part`,
  ],
  [
    /\(\?(?:[imsU-]+\)|[ims-]*U[ims-]*:)/,
    () => 'JavaScript has only the modifiers i, m and s, around a part: (?i:…) or (?-i:…)',
  ],
  [/\\A/, () => 'In JavaScript, the start of the text is ^, without the flag m'],
  [/\\z/, () => 'In JavaScript, the end of the text is $, without the flag m'],
  [/\\x\{(\w+)\}/, ([, hex]) => `In JavaScript, a code point is written \\u{${hex}}, with the flag u`],
  [/\\([pP])([A-Z])/, ([, kind, name]) => `In JavaScript, a property is written \\${kind}{${name}}`],
  [/\\Q/, () => 'JavaScript has no \\Q…\\E, so escape each character'],
  [/\[\[:\^?\w+:\]\]/, () => 'JavaScript has no POSIX classes, so write a class such as [A-Za-z]'],
];

const ELSEWHERE: readonly Spelling[] = [
  [/\(\?'(\w+)'/, ([, name]) => `In JavaScript, a named group is written (?<${name}>…)`],
  [/\(\?P=(\w+)\)/, ([, name]) => `In JavaScript, a reference to a group is written \\k<${name}>`],
  [
    /\(\?[a-zA-Z-]+[:)]/,
    () => 'JavaScript has only the modifiers i, m and s, around a part: (?i:…) or (?-i:…)',
  ],
  [/\(\?#/, () => 'JavaScript has no comments in patterns, so leave it out'],
  [/\(\?>/, () => 'JavaScript has no atomic groups, and (?:…) is a plain group'],
  [/(?<!\\)([*+?}])\+/, () => 'JavaScript has no possessive quantifiers, so leave out the last +'],
  [/\\Z/, () => 'In JavaScript, the end of the text is $, without the flag m'],
];

/** How far from an error the syntax that caused it may lie. */
const NEAR = 40;

/** Advice to end the message of an error at `offset`; or the empty string. With `offersRe2`, it may name that option. */
export function adviceOnSyntax(source: string, offset: number, offersRe2: boolean): string {
  const start = Math.max(0, offset - NEAR);
  const excerpt = source.slice(start, offset + NEAR);
  for (const spelling of [...IN_RE2, ...ELSEWHERE]) {
    const [foreign, advice] = spelling;
    for (const found of excerpt.matchAll(new RegExp(foreign, 'g'))) {
      const at = start + found.index;
      if (offset < at || offset > at + found[0].length) continue;
      const origin = IN_RE2.includes(spelling)
        ? `RE2's syntax${offersRe2 ? ", which `syntax: 're2'` reads" : ''}`
        : "another engine's syntax";
      return `; ${found[0]} is ${origin}. ${advice(found)}`;
    }
  }
  return '';
}
