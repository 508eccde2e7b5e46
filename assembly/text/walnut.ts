// Reads the plain lines of Walnut's format, in time linear in their bytes: `state output`, and below it the arcs of that
// state, each as `digits -> target`. It takes an output, or the digits of an arc, once the reader has met that very text.
import { Bytes } from '../memory/arrays';
import { Vector } from '../structures/vector';
import { ArcList } from './arc-list';
import { countDigits, readDigits, startOfDigits } from './decimal';
import { endOfLine, Lines, skipBlanksBack, SPACE } from './lines';
import { Names, UNKNOWN } from './names';

const GREATER = 62;

@final
@unmanaged
export class WalnutScan {
  constructor(
    public lines: Lines,
    public arcs: ArcList,
    /** What stands before the target of an arc, up to the end of the arrow. */
    public inputs: Names,
    public outputs: Names,
    /** The states in the order of their lines, and the number of each one's output. */
    public states: Vector,
    public stateOutputs: Vector,
  ) {}

  @inline takeArc(text: Bytes, at: i32, end: i32): bool {
    const targetFirst = startOfDigits(text, at, end);
    const targetLength = end - targetFirst;
    const arrowPast = skipBlanksBack(text, at, targetFirst);
    if (targetLength == 0 || targetLength > 8 || arrowPast == at || text[arrowPast - 1] != GREATER)
      return false;
    const input = this.inputs.find(text, at, arrowPast);
    if (input == UNKNOWN) return false;
    this.arcs.add(walnutSource(this), input, readDigits(text, targetFirst, targetLength));
    return true;
  }

  @inline takeState(text: Bytes, at: i32, end: i32): bool {
    const stateLength = countDigits(text, at);
    const outputFirst = at + stateLength + 1;
    if (stateLength == 0 || outputFirst >= end || text[outputFirst - 1] != SPACE) return false;
    const output = this.outputs.find(text, outputFirst, end);
    if (output == UNKNOWN) return false;
    this.states.push(readDigits(text, at, stateLength));
    this.stateOutputs.push(output);
    return true;
  }
}

export function newWalnutScan(
  lines: Lines,
  arcs: ArcList,
  inputs: Names,
  outputs: Names,
  states: Vector,
  stateOutputs: Vector,
): WalnutScan {
  return new WalnutScan(lines, arcs, inputs, outputs, states, stateOutputs);
}

/** The state that the next arc leaves, or -1 before the first. */
export function walnutSource(scan: WalnutScan): i32 {
  return scan.states.length == 0 ? -1 : scan.states.items[scan.states.length - 1];
}

/**
 * Takes lines up to the end of the block, or to one that is not plain. The reader meets no input before there is a
 * state, so an arc always has a source.
 */
export function scanWalnut(scan: WalnutScan): void {
  const lines = scan.lines;
  const text = lines.text;
  for (; lines.at < lines.length; lines.line++) {
    const at = lines.at;
    const end = endOfLine(text, at);
    const past = skipBlanksBack(text, at, end);
    if (past > at && !scan.takeArc(text, at, past) && !scan.takeState(text, at, past)) return;
    lines.at = end + 1;
  }
}
