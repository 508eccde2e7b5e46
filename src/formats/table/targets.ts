// Finds the states that a cell names.
import { show } from '../../support/errors.js';
import { inside, membersOf, nameOf } from '../shared/typed/cells.js';
import { headOf, isNoArc } from '../shared/typed/marks.js';

/** Equal sets have one key, whatever their order and spacing. */
const keyOfSet = (cell: string): string => [...new Set(membersOf(inside(cell)))].sort().join();

const loosely = (name: string): string =>
  name.normalize('NFKC').toLowerCase().replace(/[\s_]/g, '').replaceAll('o', '0');

export class Targets {
  private readonly spellings: ReadonlySet<string>;
  private readonly states: ReadonlyMap<string, number>;
  /** The states that are named like sets, as those of a subset construction are. */
  private readonly sets = new Map<string, number>();

  /** By state, its name as it is written, and as it is meant. */
  constructor(spellings: readonly string[], names: readonly string[]) {
    this.spellings = new Set(spellings);
    this.states = new Map(names.map((name, state) => [name, state]));
    spellings.forEach(
      (spelling, state) => /^[{[]|^[^"]*,/.test(spelling) && this.sets.set(keyOfSet(spelling), state),
    );
  }

  /** The targets in a cell. One that has no row is given by its name. */
  of(cell: string, line: number): (number | string)[] {
    const stateOf = (text: string): number | string =>
      this.states.get(nameOf(text, line)) ?? this.states.get(headOf(text).spelling) ?? nameOf(text, line);
    if (this.spellings.has(cell)) return [stateOf(cell)];
    if (isNoArc(cell)) return [];
    const { spelling } = headOf(cell);
    const state =
      this.sets.size > 0 && !this.spellings.has(spelling) ? this.sets.get(keyOfSet(spelling)) : undefined;
    return state === undefined
      ? membersOf(this.spellings.has(spelling) ? spelling : inside(cell)).map(stateOf)
      : [state];
  }

  /** Why `name`, under `heading`, may have no row. */
  likelyCause(name: string, heading: string, columnHasStates: boolean): string {
    const alike = [...this.states.keys()].find((other) => loosely(other) === loosely(name));
    if (alike !== undefined) return `it may be meant for ${show(alike)}`;
    if (name.split(/\s+/).every((part) => this.states.has(part))) return 'put commas between several targets';
    if (name.includes('/')) return 'a table cannot hold outputs, but DOT can';
    if (!columnHasStates && heading.length > 1)
      return `no cell under ${show(heading)} is a state, so that column may not be for a symbol`;
    return 'give it one, or write - where there is no arc';
  }
}
