// Runs one DFA over a text that lies whole in the window, in either direction, as src/match/runner.ts does. O(length).
// At a lookaround it returns with the question, and is then called again with the answer.
import { Ints, Run } from '../memory/arrays';
import {
  Arc,
  ASKS,
  ENDS,
  FLAGS,
  IDLE,
  KNOWS_START,
  MATCHED,
  MATCHES,
  NO_COLUMN,
  NO_MATCH,
  Snapshot,
  STAYS,
  STUCK,
  TEST,
  YES_COLUMN,
} from './snapshot';
import { unitAt, unitOrEdge } from './window';

/** What a run returns if a lookaround must be asked. */
const ASKING = -3;

/** How far a run has come. JavaScript reads it as an array. */
@final
@unmanaged
class Report {
  at: i32;
  /** The last match: its end, and its start if that is known. */
  end: i32;
  start: i32;
  /** Where no match was last under way. */
  idle: i32;
  /** The state that asks, and what. */
  row: Run<Arc>;
  test: i32;
}

const REPORT_COUNT = 256;
const REPORTS = memory.data(REPORT_COUNT * 24, 4);

export function runReports(): Ints {
  return changetype<Ints>(REPORTS);
}

/** The report that begins at this item of that array. */
function reportAt(item: i32): Report {
  assert(item < 6 * REPORT_COUNT);
  return changetype<Report>(REPORTS + 4 * item);
}

/** Goes on with `arc`, which is that on the character at the report's place. `step` is 1 or -1. */
function runOn(dfa: Snapshot, report: Report, arc: Arc, to: i32, step: i32): i32 {
  const columns = dfa.columns;
  const ahead = step > 0 ? 0 : -1;
  let at = report.at;
  let end = report.end;
  let idle = report.idle;
  let knowsStart = report.start != NO_MATCH;
  while ((arc.tag & ASKS) == 0) {
    const tag = arc.tag;
    const row = arc.row;
    if (at == to) {
      if ((tag & MATCHED) != 0) {
        end = at;
        knowsStart = (tag & KNOWS_START) != 0;
      }
      break;
    }
    at += step;
    // A state often stays for long. In this loop no load waits for the one before.
    if ((tag & STAYS) != 0) while (at != to && row[columns[unitAt((at + ahead) << 1)]].tag == tag) at += step;
    if ((tag & (MATCHES | MATCHED)) != 0) {
      end = (tag & MATCHES) == 0 ? at - step : at;
      knowsStart = (tag & KNOWS_START) != 0;
    }
    if ((tag & ENDS) != 0) break;
    idle = select<i32>(at, idle, tag & IDLE);
    arc = row[at == to ? dfa.columnOrEnd(unitOrEdge((at + ahead) << 1)) : columns[unitAt((at + ahead) << 1)]];
  }
  report.at = at;
  report.end = end;
  report.start = knowsStart ? idle : NO_MATCH;
  report.idle = idle;
  if ((arc.tag & ASKS) == 0) return end;
  if (arc.row == dfa.arcs.from(0)) return STUCK;
  report.row = arc.row;
  report.test = arc.row[TEST].tag;
  return ASKING;
}

/** Reads from `from` towards `to`. Returns where the last match ends; or NO_MATCH, STUCK or ASKING. */
export function run(dfa: Snapshot, item: i32, from: i32, to: i32, step: i32): i32 {
  const report = reportAt(item);
  const row = dfa.startAfter(unitOrEdge((step > 0 ? from - 1 : from) << 1));
  const flags = row[FLAGS].tag;
  report.at = report.idle = from;
  report.end = (flags & MATCHES) == 0 ? NO_MATCH : from;
  report.start = NO_MATCH;
  if ((flags & ENDS) != 0) return report.end;
  return runOn(dfa, report, row[dfa.columnOrEnd(unitOrEdge((step > 0 ? from : from - 1) << 1))], to, step);
}

/** The report must be as the run left it. */
export function answer(dfa: Snapshot, item: i32, holds: bool, to: i32, step: i32): i32 {
  const report = reportAt(item);
  return runOn(dfa, report, report.row[holds ? YES_COLUMN : NO_COLUMN], to, step);
}
