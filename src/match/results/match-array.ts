// What `exec` returns, as the specification has it.
import type { Group } from '../../pattern/translate.js';
import { textBetween } from '../../support/utf16.js';

type Texts = (string | undefined)[];

/** Makes `texts`, those of a match and of its groups, the result of `exec`. */
export function matchArray(
  texts: Texts,
  input: string,
  index: number,
  groups: object | undefined,
): RegExpExecArray {
  const match = texts as RegExpExecArray;
  match.index = index;
  match.input = input;
  (match as { groups: unknown }).groups = groups;
  return match;
}

/** Makes the results of one pattern from the slots of its groups. */
export class MatchArrays {
  private readonly groups: readonly Group[];
  /** By group, the slot of its start; and an array for a match in which none took part. */
  private readonly starts: readonly number[];
  private readonly blank: Texts;
  private readonly hasNames: boolean;
  private readonly hasIndices: boolean;

  constructor(groups: readonly Group[], hasIndices: boolean) {
    this.groups = groups;
    this.starts = groups.map(({ slot }) => slot);
    this.blank = ['', ...groups.map(() => undefined)];
    this.hasNames = groups.some(({ name }) => name !== null);
    this.hasIndices = hasIndices;
  }

  /** `slots` is null if the pattern has no groups. */
  of(text: string, start: number, end: number, slots: Int32Array | null): RegExpExecArray {
    const { starts } = this;
    const texts = slots === null ? [textBetween(text, start, end)] : this.blank.slice();
    if (slots !== null) {
      texts[0] = textBetween(text, start, end);
      for (let index = 0; index < starts.length; index++) {
        const first = slots[starts[index]];
        if (first >= 0) texts[index + 1] = textBetween(text, first, slots[starts[index] + 1]);
      }
    }
    const match = matchArray(texts, text, start, this.byName(texts));
    return this.hasIndices ? Object.assign(match, { indices: this.indicesOf(start, end, slots) }) : match;
  }

  private indicesOf(start: number, end: number, slots: Int32Array | null): unknown {
    const ofGroups = this.starts.map((slot) =>
      slots === null || slots[slot] < 0 ? undefined : [slots[slot], slots[slot + 1]],
    );
    const spans = [[start, end], ...ofGroups];
    return Object.assign(spans, { groups: this.byName(spans) });
  }

  /** `values` begins with that of the whole match. Of several groups with one name, one at most has matched. */
  private byName<Value>(values: readonly Value[]): Record<string, Value> | undefined {
    if (!this.hasNames) return undefined;
    const named = Object.create(null) as Record<string, Value>;
    for (let index = 0; index < this.groups.length; index++) {
      const { name } = this.groups[index];
      if (name !== null) named[name] ??= values[index + 1];
    }
    return named;
  }
}
