// Decides when a lexer's text goes to the scan kernel. That needs whole tables, which only a long text pays for.
import { type Kernel, kernelFor } from '../engine/lexer/scan.js';
import type { LazyMachine } from './lazy-machine.js';
import type { Actions } from './runtime/actions.js';
import type { Engine } from './runtime/scanner.js';
import { TableMachine } from './runtime/table-machine.js';
import type { FullTables } from './runtime/types.js';
import { explore, within } from './whole/explore.js';

/** Without the kernel, so many code units are read in the time that one arc of the tables takes to make. */
const UNITS_PER_WORK = 32;
/** The tables are first tried for so much text, and again for four times as much as the last time, up to the most work. */
const [FIRST_ATTEMPT, MOST_WORK] = [2 ** 18, 2 ** 21];
/** Tables that exist are laid out for so much text. */
const LEAST_TEXT = 2 ** 14;
/** A scanner that is declined asks again after so much text. */
const ASKING_DISTANCE = 2 ** 15;

/** The engine of a lexer none of whose tokens can be empty. `modeOfRule` has the mode to which each rule belongs. */
export function engineFor(
  machine: LazyMachine,
  actions: Actions,
  modeOfRule: readonly number[],
  tables?: FullTables,
): Engine {
  let kernel: Kernel | undefined;
  let [offered, nextAttempt] = [0, tables === undefined ? FIRST_ATTEMPT : LEAST_TEXT];
  return (scanner, previous, length, byType) => {
    if (kernel === undefined) {
      const ahead = scanner.text.length - scanner.end;
      const known = Math.max((offered += Math.min(ahead, ASKING_DISTANCE)), ahead);
      if (known < nextAttempt) return null;
      const most = Math.min(known / UNITS_PER_WORK, MOST_WORK);
      nextAttempt = most < MOST_WORK ? 4 * known : Infinity;
      const whole = tables ?? within(most, (spend) => explore(machine, actions.outline, { spend }).tables);
      if (whole === null) return null;
      kernel = kernelFor(new TableMachine(whole), actions, modeOfRule);
    }
    return kernel(scanner, previous, length, byType);
  };
}
