// Drives the bulk scan of a lexer, a window at a time.
import { writeUnits } from '../../support/host.js';
import type { Pointer } from '../runtime/pointer.js';
import { MOST_DEPTH, type Resident, residentOf, residentWithRoom } from './resident.js';

/** The part of a lexer that the kernel reads; src/lexer/runtime/ documents it. */
interface Machine {
  readonly rows: Int32Array;
  readonly width: number;
  readonly isDense: boolean;
  readonly columns: Int32Array;
  readonly modes: readonly (readonly number[])[];
  contextOf(previous: number): number;
  readonly tables: {
    readonly errorType: number;
    readonly rules: readonly { readonly pop: boolean; readonly push: number; readonly next: number }[];
    readonly cuts: readonly number[];
    readonly classes: readonly number[];
    readonly contexts: readonly number[];
  };
}

interface Actions {
  readonly types: Int32Array;
  readonly switches: Uint8Array;
}

interface ModeStack {
  readonly mode: number;
  readonly rest: ModeStack | null;
}

interface Place {
  readonly text: string;
  readonly end: number;
  readonly mode: number;
  readonly stack: ModeStack | null;
}

interface Batch extends Omit<Place, 'text'> {
  readonly count: number;
  readonly kinds: Uint16Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** The capacity of assembly/lexer/window.ts. */
const LARGEST_WINDOW = 2 ** 15;
/** Loading tables costs about as much as scanning so many characters without the engine, and one more for each cell. */
const LOADING_COST = 2 ** 14;
/** A rule and two flags must fit 16 bits. */
const MOST_RULES = 2 ** 14 - 1;
/** Added to a rule that changes the mode. */
const SWITCHES = 2 ** 15;

function loadLexicon(
  resident: Resident,
  machine: Machine,
  { types, switches }: Actions,
  modeOfRule: readonly number[],
  byType: boolean,
): Pointer<'Lexicon'> {
  const { kernels } = resident;
  const { rows, width, modes: starts } = machine;
  const { cuts, classes, contexts, rules, errorType } = machine.tables;
  const [table, points, owners, leaves, entries] = [rows, cuts, classes, contexts, starts.flat()].map(
    (values) => resident.copyIn(values),
  );
  const lexicon = kernels.newLexicon(
    table,
    width,
    rows.length,
    points,
    owners,
    cuts.length,
    leaves,
    entries,
    starts[0].length,
    rules.length,
  );
  resident.viewShorts(kernels.columnsOf(lexicon), 0x10000).set(machine.columns);
  // A pop is guessed to return to the first mode that pushes this one.
  const pusherOf = new Map(rules.map(({ push }, rule) => [push, modeOfRule[rule]] as const).reverse());
  rules.forEach(({ pop, push, next }, rule) => {
    const mode = modeOfRule[rule];
    const modeAfter = pop ? (pusherOf.get(mode) ?? 0) : switches[rule] === 1 ? Math.max(push, next) : mode;
    const keeps = types[rule] >= 0 || (!byType && switches[rule] === 1);
    kernels.setAction(
      lexicon,
      rule,
      byType ? Math.max(types[rule], 0) : rule + switches[rule] * SWITCHES,
      keeps ? 1 : 0,
      pop ? 1 : 0,
      push,
      next,
      modeAfter,
    );
  });
  kernels.setAction(
    lexicon,
    rules.length,
    byType || errorType < 0 ? errorType : rules.length,
    1,
    0,
    -1,
    -1,
    -1,
  );
  kernels.noteEntries(lexicon, 0, rows.length / width);
  kernels.chooseLandings(lexicon, starts.length);
  kernels.layArcs(lexicon, 0, rows.length / width);
  return lexicon;
}

function scanWindow(
  resident: Resident,
  lexicon: Pointer<'Lexicon'>,
  place: Place,
  context: number,
  length: number,
): Batch {
  const { kernels, scan } = resident;
  writeUnits(
    resident.viewShorts(kernels.windowUnits(), length),
    place.text.slice(place.end, place.end + length),
  );
  const given: number[] = [];
  let { stack } = place;
  for (; stack !== null && given.length < MOST_DEPTH; stack = stack.rest) given.push(stack.mode);
  resident.view(kernels.stackOfScan(scan), given.length).set(given.reverse());
  const covered = kernels.scanWindow(scan, lexicon, place.end, length, context, place.mode, given.length);
  for (const mode of resident.view(kernels.stackOfScan(scan), kernels.scannedDepth(scan)))
    stack = { mode, rest: stack };
  const count = kernels.scannedCount(scan);
  return {
    count,
    kinds: resident.viewShorts(kernels.windowKinds(), count),
    starts: resident.view(kernels.windowStarts(), count),
    ends: resident.view(kernels.windowEnds(), count),
    end: place.end + covered,
    mode: kernels.scannedMode(scan),
    stack,
  };
}

/** Reads a window of `length` code units, which follows the character `previous`; or declines. */
export type Kernel = (place: Place, previous: number, length: number, byType: boolean) => Batch | null;

/** `modeOfRule` has the mode to which each rule belongs. */
export function kernelFor(machine: Machine, actions: Actions, modeOfRule: readonly number[]): Kernel {
  /** How much text it has been offered while its tables were not in the engine. */
  let offered = 0;
  /** The keys of its tables: by rule, and by type. */
  const keys = [{}, {}];
  return (place, previous, length, byType) => {
    const { text, end } = place;
    const key = keys[Number(byType)];
    let resident = residentOf(key);
    if (resident === null) {
      offered += Math.min(text.length - end, LARGEST_WINDOW);
      const pays = Math.max(offered, text.length - end) > LOADING_COST + machine.rows.length;
      if (!pays || !machine.isDense || machine.width > 0xffff || modeOfRule.length > MOST_RULES) return null;
      offered = 0;
      resident = residentWithRoom();
      if (resident === null) return null;
      resident.lexicons.set(key, loadLexicon(resident, machine, actions, modeOfRule, byType));
    }
    return scanWindow(
      resident,
      resident.lexicons.get(key) as Pointer<'Lexicon'>,
      place,
      machine.contextOf(previous),
      Math.min(length, LARGEST_WINDOW),
    );
  };
}
