// Runs a Thompson NFA in every context that can arise, which gives an NFA with no assertions and no epsilon arcs. A state has the
// arcs of all that it reaches without reading, so their number can be quadratic in the Thompson NFA.
import type { Dfa } from '../automata/dfa.js';
import type { Labels } from '../automata/labels.js';
import type { Rows } from '../automata/rows.js';
import type { Dominance } from '../engine/nfa/subsets.js';
import { type CharacterSet, EVERYTHING } from '../pattern/character-set.js';
import type { ThompsonNfa } from '../pattern/thompson.js';
import { hasPathOf, lengthsOf, type Lookaround, type Repeat, type Hir } from '../pattern/hir.js';
import { newInts } from '../support/small-arrays.js';
import { Contexts, REFUTED } from './contexts.js';
import { RowCollector } from './row-collector.js';

/** What all the Thompson NFAs of one pattern share. */
export interface Setting {
  /** The symbols of the text are 0 to this, less one. This itself is the mark. */
  readonly symbolCount: number;
  symbolsOf(set: CharacterSet): readonly number[];
  dfaOf(lookaround: Lookaround): Dfa;
  /** Counts work, and throws when there has been too much. */
  readonly spend: (work: number) => void;
}

/** An NFA that starts at state 0. */
export interface Unfolded {
  readonly labels: Labels;
  readonly rows: Rows;
  readonly dominance: Dominance;
}

const STATE_COST = 8;
const NONE = -1;
const WITHOUT_LOOKAROUNDS = new Contexts([], 0, () => {});

/** Whether `hir` matches the empty text wherever it stands. */
function isSkippable(hir: Hir): boolean {
  if (hir.type === 'sequence') return hir.nodes.every(isSkippable);
  if (hir.type === 'choice') return hir.nodes.some(isSkippable);
  if (hir.type === 'repeat') return hir.min === 0 || isSkippable(hir.body);
  return hir.type === 'words' ? hasPathOf(hir, isSkippable) : hir.type === 'save';
}

/** Iterations that can be empty may as well be optional, and of optional iterations `unfold` follows only the first. */
export const iterationsNeeded = ({ body, min, hasEmptyIteration }: Repeat): number =>
  min > 1 && hasEmptyIteration && isSkippable(body) && lengthsOf(body)[1] > 0 ? 0 : min;

/** From places to numbers. Those of the first context, which for most patterns is the only one, need no hashing. */
class PlaceMap {
  private readonly first: Int32Array;
  private others: Map<number, number> | undefined;

  constructor(instructionCount: number) {
    this.first = newInts(instructionCount);
  }

  get(place: number): number {
    return place < this.first.length ? this.first[place] - 1 : (this.others?.get(place) ?? NONE);
  }

  set(place: number, value: number): void {
    if (place < this.first.length) this.first[place] = value + 1;
    else (this.others ??= new Map()).set(place, value);
  }
}

/** A place is an instruction in a context, as one number. */
class Unfolding {
  private readonly thompson: ThompsonNfa;
  private readonly setting: Setting;
  private readonly lookarounds = new Map<Lookaround, number>();
  private readonly contexts: Contexts;
  /** By state, its place; and the reverse. */
  private readonly places: number[] = [];
  private readonly states: PlaceMap;
  /** By place, the last state that reached it without reading. */
  private readonly visitors: PlaceMap;
  /** The families of copies, numbered in each context; and by number, the last visitor and the lowest rank that it met. */
  private familyNumbers: PlaceMap | undefined;
  private readonly familyVisits: { visitor: number; rank: number }[] = [];
  private readonly families: number[] = [];
  private readonly ranks: number[] = [];
  private universal = NONE;
  private readonly arcs = new RowCollector();
  private readonly queue: number[] = [];

  constructor(thompson: ThompsonNfa, setting: Setting) {
    const { instructions } = thompson;
    const { lookarounds } = this;
    for (let index = 0; index < instructions.length; index++) {
      const step = instructions[index];
      if (step.type === 'check' && !lookarounds.has(step.lookaround))
        lookarounds.set(step.lookaround, lookarounds.size);
    }
    this.thompson = thompson;
    this.setting = setting;
    this.contexts =
      lookarounds.size === 0
        ? WITHOUT_LOOKAROUNDS
        : new Contexts(
            Array.from(lookarounds.keys(), (lookaround) => setting.dfaOf(lookaround)),
            setting.symbolCount,
            setting.spend,
          );
    this.states = new PlaceMap(instructions.length);
    this.visitors = new PlaceMap(instructions.length);
  }

  run(entry: number): Unfolded {
    const labels: number[] = [];
    for (let state = this.stateOf(entry, this.contexts.initial); state < this.places.length; state++)
      labels.push(this.addRow(state));
    const { families, ranks, familyVisits, universal } = this;
    return {
      labels: new Uint8Array(labels),
      rows: this.arcs.finish(),
      dominance: { families, ranks, familyCount: familyVisits.length, universal },
    };
  }

  private placeOf(index: number, context: number): number {
    return context * this.thompson.instructions.length + index;
  }

  private familyOf(index: number, context: number): number {
    const place = this.placeOf(index, context);
    const numbers = (this.familyNumbers ??= new PlaceMap(this.thompson.instructions.length));
    if (numbers.get(place) === NONE)
      numbers.set(place, this.familyVisits.push({ visitor: NONE, rank: 0 }) - 1);
    return numbers.get(place);
  }

  private stateOf(index: number, context: number): number {
    const { contexts, thompson } = this;
    const isUniversal =
      thompson.instructions[index].type === 'acceptRest' && !contexts.hasAssumptions(context);
    const place = this.placeOf(index, isUniversal ? contexts.initial : context);
    let state = this.states.get(place);
    if (state !== NONE) return state;
    this.setting.spend(STATE_COST);
    this.states.set(place, (state = this.places.push(place) - 1));
    if (isUniversal) this.universal = state;
    const copy = thompson.copies.size > 0 ? thompson.copies.get(index) : undefined;
    this.families.push(copy === undefined ? NONE : this.familyOf(copy.family, context));
    this.ranks.push(copy?.rank ?? 0);
    return state;
  }

  /** Whether `state` has yet to reach this place, or the same one in an earlier copy, which accepts no less. Now it has. */
  private visit(state: number, index: number, context: number): boolean {
    const { copies } = this.thompson;
    const copy = copies.size > 0 ? copies.get(index) : undefined;
    if (copy === undefined) {
      const place = this.placeOf(index, context);
      if (this.visitors.get(place) === state) return false;
      this.visitors.set(place, state);
      return true;
    }
    const last = this.familyVisits[this.familyOf(copy.family, context)];
    if (last.visitor === state && last.rank <= copy.rank) return false;
    last.visitor = state;
    last.rank = copy.rank;
    return true;
  }

  /** Adds the arcs of all that `state` reaches without reading, and returns its label. */
  private addRow(state: number): number {
    const { contexts, setting, queue } = this;
    const { instructions } = this.thompson;
    let label = 0;
    let past = 0;
    queue[past++] = this.places[state];
    for (let head = 0; head < past; head++) {
      const index = queue[head] % instructions.length;
      const context = (queue[head] - index) / instructions.length;
      if (!this.visit(state, index, context)) continue;
      const step = instructions[index];
      if (step.type === 'read') this.addArcs(setting.symbolsOf(step.set), step.next, context);
      else if (step.type === 'fork')
        for (let i = 0; i < step.branches.length; i++)
          queue[past++] = this.placeOf(step.branches[i], context);
      else if (step.type === 'mark') this.arcs.add(setting.symbolCount, this.stateOf(step.next, context));
      else if (step.type === 'check') {
        const assumed = contexts.assume(context, this.lookarounds.get(step.lookaround) ?? 0, step.holds);
        if (assumed !== REFUTED) queue[past++] = this.placeOf(step.next, assumed);
      } else {
        if (contexts.mayEnd(context)) label = 1;
        if (step.type === 'acceptRest') this.addArcs(setting.symbolsOf(EVERYTHING), index, context);
      }
      setting.spend(2);
    }
    this.arcs.endRow();
    return label;
  }

  private addArcs(symbols: readonly number[], next: number, context: number): void {
    const { contexts, arcs } = this;
    this.setting.spend(symbols.length);
    for (let i = 0, last = REFUTED, target = NONE; i < symbols.length; i++) {
      const after = contexts === WITHOUT_LOOKAROUNDS ? context : contexts.step(context, symbols[i]);
      if (after === REFUTED) continue;
      if (after !== last) target = this.stateOf(next, after);
      last = after;
      arcs.add(symbols[i], target);
    }
  }
}

export const unfold = (thompson: ThompsonNfa, entry: number, setting: Setting): Unfolded =>
  new Unfolding(thompson, setting).run(entry);
