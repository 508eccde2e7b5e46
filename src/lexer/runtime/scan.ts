// All the tokens of a text, in typed arrays.
import type { Reader } from './reader.js';
import { END } from './scanner.js';
import type { Scan } from './types.js';

/** The arrays start with room for a token at every character, up to this. */
const FIRST_CAPACITY = 2 ** 12;

export function scanAll(reader: Reader): Scan {
  const { scanner } = reader;
  const { length } = scanner.text;
  const typeOfRule = scanner.actions.types;
  let types = new Uint16Array(Math.min(length, FIRST_CAPACITY));
  let [starts, ends] = [new Int32Array(types.length), new Int32Array(types.length)];
  let count = 0;
  const makeRoom = (total: number): void => {
    // The text so far tells how many tokens to expect.
    const capacity = Math.min(Math.ceil((1.25 * total * length) / scanner.end), length);
    const old = { types, starts, ends };
    (types = new Uint16Array(capacity)).set(old.types.subarray(0, count));
    (starts = new Int32Array(capacity)).set(old.starts.subarray(0, count));
    (ends = new Int32Array(capacity)).set(old.ends.subarray(0, count));
  };
  for (;;) {
    const batch = scanner.readWindow(true);
    if (batch !== null) {
      [scanner.end, scanner.mode, scanner.stack] = [batch.end, batch.mode, batch.stack];
      if (count + batch.count > types.length) makeRoom(count + batch.count);
      types.set(batch.kinds, count);
      starts.set(batch.starts, count);
      ends.set(batch.ends, count);
      count += batch.count;
      continue;
    }
    const rule = scanner.findToken();
    if (rule === END) break;
    const type = typeOfRule[rule < 0 ? reader.recover(rule) : rule];
    if (type < 0) continue;
    if (count === types.length) makeRoom(count + 1);
    types[count] = type;
    starts[count] = scanner.start;
    ends[count++] = scanner.end;
  }
  return {
    count,
    types: types.subarray(0, count),
    starts: starts.subarray(0, count),
    ends: ends.subarray(0, count),
  };
}
