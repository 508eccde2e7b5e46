// What `exec` returns, and what `replace` makes of it, as the specification has them.
import type { Group } from '../pattern/translate.js';
import { textBetween } from '../support/utf16.js';

/** Where a match and its groups lie. `slots` is null if the groups are not wanted. */
export interface Found {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly slots: Int32Array | null;
}

export function textOf(text: string, slots: Int32Array, { slot }: Group): string | undefined {
  return slots[slot] < 0 ? undefined : textBetween(text, slots[slot], slots[slot + 1]);
}

/** `values`, whose first is that of the whole match, by the names of the groups. Of several with one name, one at most has matched. */
function byName<Value>(groups: readonly Group[], values: readonly Value[]): Record<string, Value> {
  const named = Object.create(null) as Record<string, Value>;
  for (let index = 0; index < groups.length; index++) {
    const { name } = groups[index];
    if (name !== null) named[name] ??= values[index + 1];
  }
  return named;
}

/** What a match is replaced with. */
export interface Replacer {
  readonly needsGroups: boolean;
  readonly fill: string | ((found: Found) => string);
}

export class Results {
  readonly groups: readonly Group[];
  /** By group, the slot of its start; and an array for a match in which none took part. */
  private readonly starts: readonly number[];
  private readonly blank: readonly (string | undefined)[];
  private readonly hasNames: boolean;
  private readonly hasIndices: boolean;
  private last: { readonly replacement: string; readonly replacer: Replacer } | undefined;

  constructor(groups: readonly Group[], hasIndices: boolean) {
    this.groups = groups;
    this.starts = groups.map(({ slot }) => slot);
    this.blank = ['', ...groups.map(() => undefined)];
    this.hasNames = groups.some(({ name }) => name !== null);
    this.hasIndices = hasIndices;
  }

  arrayOf(text: string, start: number, end: number, slots: Int32Array | null): RegExpExecArray {
    const { groups, starts } = this;
    const match = slots === null ? [textBetween(text, start, end)] : this.blank.slice();
    if (slots !== null) {
      match[0] = textBetween(text, start, end);
      for (let index = 0; index < starts.length; index++) {
        const first = slots[starts[index]];
        if (first >= 0) match[index + 1] = textBetween(text, first, slots[starts[index] + 1]);
      }
    }
    const result = match as RegExpExecArray;
    result.index = start;
    result.input = text;
    (result as { groups: unknown }).groups = this.hasNames ? byName(groups, match) : undefined;
    if (this.hasIndices) {
      const spans = [
        [start, end],
        ...groups.map(({ slot }) =>
          slots === null || slots[slot] < 0 ? undefined : [slots[slot], slots[slot + 1]],
        ),
      ];
      Object.assign(result, {
        indices: Object.assign(spans, { groups: this.hasNames ? byName(groups, spans) : undefined }),
      });
    }
    return result;
  }

  calling(replacement: (match: string, ...rest: never[]) => unknown): Replacer {
    const fill = (found: Found): string =>
      `${Reflect.apply(replacement, undefined, this.argumentsOf(found)) as string}`;
    return { needsGroups: this.groups.length > 0, fill };
  }

  private argumentsOf({ text, start, end, slots }: Found): unknown[] {
    const values: unknown[] = [text.substring(start, end)];
    if (slots !== null) for (const group of this.groups) values.push(textOf(text, slots, group));
    if (this.hasNames) values.push(start, text, byName(this.groups, values));
    else values.push(start, text);
    return values;
  }

  /** Reads a replacement with `$1` and its kind. */
  template(replacement: string): Replacer {
    if (replacement !== this.last?.replacement) this.last = { replacement, replacer: this.read(replacement) };
    return this.last.replacer;
  }

  private read(replacement: string): Replacer {
    const { groups } = this;
    const parts: (string | ((found: Found) => string))[] = [];
    let needsGroups = false;
    const addGroup = (group: Group): void => {
      needsGroups = true;
      parts.push(({ text, slots }) => (slots && textOf(text, slots, group)) ?? '');
    };
    let done = 0;
    for (let at = replacement.indexOf('$'); at >= 0; at = replacement.indexOf('$', done)) {
      parts.push(replacement.slice(done, at));
      const next = replacement[at + 1];
      const digits = /^\d\d?/.exec(replacement.slice(at + 1, at + 3))?.[0] ?? '';
      const number = Number(digits) > groups.length ? digits[0] : digits;
      const close = next === '<' && this.hasNames ? replacement.indexOf('>', at) : -1;
      done = at + 2;
      if (next === '$') parts.push('$');
      else if (next === '&') parts.push(({ text, start, end }) => text.substring(start, end));
      else if (next === '`') parts.push(({ text, start }) => text.substring(0, start));
      else if (next === "'") parts.push(({ text, end }) => text.substring(end));
      else if (Number(number) >= 1 && Number(number) <= groups.length) {
        addGroup(groups[Number(number) - 1]);
        done = at + 1 + number.length;
      } else if (close >= 0) {
        groups.filter(({ name }) => name === replacement.slice(at + 2, close)).forEach(addGroup);
        done = close + 1;
      } else {
        parts.push('$');
        done = at + 1;
      }
    }
    const pieces = [...parts, replacement.slice(done)].filter((part) => part !== '');
    const fill = (found: Found): string => {
      let filled = '';
      for (const piece of pieces) filled += typeof piece === 'string' ? piece : piece(found);
      return filled;
    };
    return { needsGroups, fill: pieces.some((piece) => typeof piece !== 'string') ? fill : pieces.join('') };
  }
}
