// Reads the plain lines of the Aldebaran format, `(source, label, target)`, in time linear in their bytes. A label may
// hold commas, so it is all that stands between the first comma and the last, and the target is read from the right.
import { Bytes } from '../memory/arrays';
import { ArcList } from './arc-list';
import { countDigits, readDigits, startOfDigits } from './decimal';
import { endOfLine, Lines, skipBlanksBack } from './lines';
import { Names, UNKNOWN } from './names';

const OPEN = 40;
const CLOSE = 41;
const COMMA = 44;

/** Takes the line `text[at..end-1]` and returns true, if it is plain. */
function takeLine(text: Bytes, at: i32, end: i32, arcs: ArcList, labels: Names, stateCount: i32): bool {
  const sourceLength = countDigits(text, at + 1);
  const labelFirst = at + sourceLength + 2;
  if (text[at] != OPEN || sourceLength == 0 || text[labelFirst - 1] != COMMA) return false;

  const close = skipBlanksBack(text, labelFirst, end) - 1;
  if (text[close] != CLOSE) return false;
  const targetFirst = startOfDigits(text, labelFirst, close);
  const targetLength = close - targetFirst;
  const labelPast = skipBlanksBack(text, labelFirst, targetFirst) - 1;
  if (targetLength == 0 || targetLength > 8 || labelPast <= labelFirst || text[labelPast] != COMMA)
    return false;

  const source = readDigits(text, at + 1, sourceLength);
  const target = readDigits(text, targetFirst, targetLength);
  const label = labels.find(text, labelFirst, labelPast);
  if (label == UNKNOWN || max(source, target) >= stateCount) return false;
  arcs.add(source, label, target);
  return true;
}

/** Takes arcs up to the end of the block, or to a line that is not plain, has a new label or names no state. */
export function scanAut(lines: Lines, arcs: ArcList, labels: Names, stateCount: i32): void {
  const text = lines.text;
  let at = lines.at;
  let line = lines.line;
  for (const length = lines.length; at < length; line++) {
    const end = endOfLine(text, at);
    if (!takeLine(text, at, end, arcs, labels, stateCount)) break;
    at = end + 1;
  }
  lines.at = at;
  lines.line = line;
}
