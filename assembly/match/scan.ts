// Follows the known transitions of a lazy DFA over the window. O(length). src/match/automata/search/scan.ts has the same loop in
// TypeScript, and says where it stops. The table is the one that TypeScript writes, so a scan can resume as soon as the
// transition that it lacked has been made.
import {
  ASKS,
  ENDS,
  FLAGS,
  IDLE,
  IDLE_AT,
  LARGEST_WINDOW,
  MATCH_AT,
  MATCH_FLAGS,
  MATCHED,
  MATCHES,
  NOWHERE,
  REPORT,
  STOPPED_AT,
  TABLE,
  UNITS,
  UNKNOWN,
} from '../../src/engine/match/layout';

/** The cell of `state` for the code unit at `at`. The last item of the columns stands for all the higher code units. */
function follow(state: i32, at: i32, columns: i32, lastUnit: i32): i32 {
  const unit = min<u32>(load<u16>(at << 1, UNITS), lastUnit);
  return load<i32>((state << 2) + ((<i32>load<u8>(columns + unit)) << 2), TABLE);
}

/** Places count from the start of the window. `columns` is an address. Returns the state at which it stopped. */
export function scan(state: i32, at: i32, limit: i32, idleLimit: i32, columns: i32, lastUnit: i32): i32 {
  assert(at >= 0 && at <= limit && limit <= LARGEST_WINDOW);
  let idleAt = NOWHERE;
  let matchAt = NOWHERE;
  let matchFlags = 0;
  while (at < limit) {
    const target = follow(state, at, columns, lastUnit);
    const flags = load<i32>(target << 2, TABLE + 4 * FLAGS);
    if ((flags & (UNKNOWN | ASKS)) != 0) break;
    at++;
    // Inside a match a state often stays for long. In this loop no load waits for the one before.
    if (((target ^ state) | (flags & IDLE)) == 0)
      while (at < limit && follow(state, at, columns, lastUnit) == state) at++;
    state = target;
    // Whether a state is idle, or matches, cannot be predicted. So these are not branches.
    idleAt = select<i32>(at, idleAt, flags & IDLE);
    matchAt = select<i32>(at, matchAt, flags & (MATCHES | MATCHED));
    matchFlags = select<i32>(flags, matchFlags, flags & (MATCHES | MATCHED));
    if ((flags & ENDS) != 0 || idleAt >= idleLimit) break;
  }
  store<i32>(REPORT + 4 * STOPPED_AT, at);
  store<i32>(REPORT + 4 * IDLE_AT, idleAt);
  store<i32>(REPORT + 4 * MATCH_AT, matchAt);
  store<i32>(REPORT + 4 * MATCH_FLAGS, matchFlags);
  return state;
}
