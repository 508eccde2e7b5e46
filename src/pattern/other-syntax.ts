// What other engines write, and how JavaScript spells it. Only a pattern that has been refused is searched for these.

const SPELLINGS: readonly (readonly [foreign: RegExp, advice: (found: RegExpExecArray) => string])[] = [
  [/\(\?P<(\w*)>/, ([, name]) => `a named group is written (?<${name}>…)`],
  [/\(\?'(\w+)'/, ([, name]) => `a named group is written (?<${name}>…)`],
  [/\(\?P=(\w+)\)/, ([, name]) => `a reference to a group is written \\k<${name}>`],
  [
    /\(\?([ims]+)\)/,
    ([, flags]) => `give ${flags} as a flag, as in /…/${flags}, or write (?${flags}:…) around a part`,
  ],
  [/\(\?[a-zA-Z-]+[:)]/, () => 'the only modifiers are i, m and s, around a part: (?i:…) or (?-i:…)'],
  [/\(\?#/, () => 'there are no comments, so leave it out'],
  [/\(\?>/, () => 'there are no atomic groups; (?:…) is a plain one'],
  [
    /(?<!\\)([*+?}])\+/,
    ([, quantifier]) => `there are no possessive quantifiers; ${quantifier} is the plain one`,
  ],
  [/\\A/, () => 'the start of the text is ^, without the flag m'],
  [/\\[zZ]/, () => 'the end of the text is $, without the flag m'],
  [/\\x\{(\w+)\}/, ([, hex]) => `a code point is written \\u{${hex}}, with the flag u`],
  [/\\([pP])([A-Z])/, ([, kind, name]) => `a property is written \\${kind}{${name}}`],
  [/\\Q/, () => 'there is no \\Q…\\E, so escape each character'],
  [/\[\[:(\w+):\]\]/, () => 'there are no POSIX classes; write one such as [A-Za-z], or \\p{Alphabetic}'],
];

/** How far from an error the syntax that caused it may lie. */
const NEAR = 40;

/** Advice to end the message of an error at `offset`; or the empty string. */
export function adviceOnSyntax(source: string, offset: number): string {
  const start = Math.max(0, offset - NEAR);
  const excerpt = source.slice(start, offset + NEAR);
  for (const [foreign, advice] of SPELLINGS) {
    for (const found of excerpt.matchAll(new RegExp(foreign, 'g'))) {
      const at = start + found.index;
      if (at <= offset && offset <= at + found[0].length)
        return `; ${found[0]} is not JavaScript, where ${advice(found)}`;
    }
  }
  return '';
}
