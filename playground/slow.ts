// Says whether a regex can make a backtracking engine slow, and shows a text that does.
import { NerodeError } from 'nerode';
import { findSlowInput, type SlowInput } from 'nerode/regex';
import { byId, element } from './dom.js';
import { LIMITS, type Regex } from './source.js';

/** How often the slow part of the text is repeated. */
const SHOWN_PUMPS = 12;
const GROWTHS = { exponential: 'exponentially', polynomial: 'as the square of the length, or faster' };

/** The pattern, with the parts to blame marked. */
function marked(pattern: string, { spans }: SlowInput): HTMLElement {
  const line = element('pre', '');
  let shown = 0;
  for (const [start, end] of spans.toSorted((a, b) => a[0] - b[0])) {
    if (end <= shown) continue;
    line.append(pattern.slice(shown, start), element('mark', '', pattern.slice(Math.max(start, shown), end)));
    shown = end;
  }
  line.append(pattern.slice(shown));
  return line;
}

function reportOn({ pattern, flags }: Regex): HTMLElement[] {
  try {
    const slow = findSlowInput(pattern, { flags, ...LIMITS });
    if (slow === null)
      return [element('p', 'good', '✓ A search with this RegExp takes linear time on every text.')];
    return [
      element(
        'p',
        'bad',
        `✗ A search with this RegExp can be slow. Its time grows ${GROWTHS[slow.growth]}, on texts like this:`,
      ),
      element('pre', '', JSON.stringify(slow.textOf(SHOWN_PUMPS))),
      ...(slow.spans.length > 0
        ? [element('p', '', 'The marked part is to blame:'), marked(pattern, slow)]
        : []),
    ];
  } catch (error) {
    if (!(error instanceof NerodeError)) throw error;
    return [
      element('p', 'hint', 'This pattern is too large for the page to decide. Try the command nerode slow.'),
    ];
  }
}

/** With null, there is no regex in JavaScript's syntax to speak of. */
export function showSlowInput(regex: Regex | null): void {
  byId('slow-card').hidden = regex === null;
  byId('slow').replaceChildren(...(regex === null ? [] : reportOn(regex)));
}
