// Writes the members of an object: the declared properties in their order, and then any others in any order.
//
// An automaton cannot remember the names of the others, so one may come twice. That does no harm as long as each occurrence
// has a valid value, and nothing depends on their being different.
import { StateQueue } from './builder.js';
import type { Condition, Writer } from '../shape.js';

export interface Member {
  /** One name, or a condition on names. */
  readonly name: string | Condition;
  readonly value: Condition;
  readonly isRequired: boolean;
}

export interface OtherMember extends Member {
  /** A bit for each duty that it fulfils. A duty is something that must be among the others. */
  readonly duties: number;
}

export interface Layout {
  readonly declared: readonly Member[];
  readonly others: readonly OtherMember[];
  readonly dutyCount: number;
  /** How many members there may be besides the required ones. */
  readonly min: number;
  readonly max: number;
}

/** The next declared member, the number of optional members so far, and the duties done. */
type Position = readonly [index: number, count: number, done: number];

export function writeMembers(
  writer: Writer,
  from: number,
  { declared, others, dutyCount, min, max }: Layout,
  to: number,
): void {
  const { builder } = writer;
  const lastRequired = declared.findLastIndex(({ isRequired }) => isRequired);
  /** Each is a state in which a name must begin. */
  const names = new StateQueue<Position>(builder);
  const nameState = (position: Position): number => names.stateOf(position.join(), position);
  const close = (state: number, [index, count, done]: Position): void => {
    if (index > lastRequired && count >= min && done === 2 ** dutyCount - 1) builder.text(state, '}', to);
  };
  /** Members that lead to the same position share the copy of a value. */
  const values = new Map<Condition, Map<string, number>>();

  const writeMember = (
    state: number,
    { name, value, isRequired }: Member,
    [index, before, done]: Position,
  ): void => {
    const count = isRequired ? before : max < Infinity ? before + 1 : Math.min(before + 1, min);
    if (count > max) return;
    const next: Position = [index, count, done];
    const copies = values.get(value) ?? new Map<string, number>();
    let nameEnd = copies.get(next.join());
    if (nameEnd === undefined) {
      values.set(value, copies.set(next.join(), (nameEnd = builder.newState())));
      const valueEnd = builder.newState();
      // What follows a member without a value could never be reached.
      if (!writer.value(writer.separator(writer.gap(nameEnd), ':', builder.newState()), value, valueEnd))
        return;
      const after = writer.gap(valueEnd);
      close(after, next);
      if (index < declared.length || others.length > 0) writer.separator(after, ',', nameState(next));
    }
    if (typeof name === 'string') builder.text(state, JSON.stringify(name), nameEnd);
    else writer.value(state, name, nameEnd);
  };

  const opened = writer.gap(builder.text(from, '{'));
  close(opened, [0, 0, 0]);
  builder.skip(opened, nameState([0, 0, 0]));
  for (const [state, [index, count, done]] of names.queue) {
    if (index < declared.length) {
      writeMember(state, declared[index], [index + 1, count, done]);
      if (!declared[index].isRequired) builder.skip(state, nameState([index + 1, count, done]));
      continue;
    }
    for (const other of others)
      if (!other.isRequired || (done & other.duties) === 0)
        writeMember(state, other, [index, count, done | other.duties]);
  }
}
