// Reads a replacement with `$1` and its kind, after GetSubstitution in the specification.

/** A part of a replacement that depends on the match. */
type Reference = (match: RegExpExecArray) => string;

export interface Template {
  /** The text that replaces every match alike, or the function that gives it. */
  readonly fill: string | Reference;
  readonly partCount: number;
}

const SIGNS: Readonly<Record<string, string | Reference>> = {
  $: '$',
  '&': (match) => match[0],
  '`': ({ input, index }) => input.substring(0, index),
  "'": (match) => match.input.substring(match.index + match[0].length),
};

export function readReplacement(replacement: string, groupCount: number, hasNames: boolean): Template {
  if (!replacement.includes('$')) return { fill: replacement, partCount: 1 };
  const parts: (string | Reference)[] = [];
  const lastClose = hasNames ? replacement.lastIndexOf('>') : -1;
  let done = 0;
  for (let at = replacement.indexOf('$'); at >= 0; at = replacement.indexOf('$', done)) {
    if (at > done) parts.push(replacement.slice(done, at));
    const next = replacement.charAt(at + 1);
    const both = /^\d\d?/.exec(replacement.slice(at + 1, at + 3))?.[0] ?? '';
    const digits = Number(both) > groupCount ? both[0] : both;
    const number = Number(digits);
    if (next in SIGNS) {
      parts.push(SIGNS[next]);
      done = at + 2;
    } else if (number >= 1 && number <= groupCount) {
      parts.push((match) => match[number] ?? '');
      done = at + 1 + digits.length;
    } else if (next === '<' && at < lastClose) {
      done = replacement.indexOf('>', at) + 1;
      const name = replacement.slice(at + 2, done - 1);
      parts.push(({ groups }) => groups?.[name] ?? '');
    } else {
      parts.push('$');
      done = at + 1;
    }
  }
  if (done < replacement.length) parts.push(replacement.slice(done));
  const fill = (match: RegExpExecArray): string => {
    let filled = '';
    for (const part of parts) filled += typeof part === 'string' ? part : part(match);
    return filled;
  };
  return { fill, partCount: parts.length };
}

export type Replacer = (match: string, ...rest: never[]) => unknown;

/** A function as a replacement. */
export function calling(replacer: Replacer): Template {
  const fill = (match: RegExpExecArray): string => {
    const { index, input, groups } = match;
    const values = match as unknown[];
    if (groups === undefined) values.push(index, input);
    else values.push(index, input, groups);
    return `${Reflect.apply(replacer, undefined, values) as string}`;
  };
  return { fill, partCount: 1 };
}
