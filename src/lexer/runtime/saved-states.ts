// Checks what is given to `reset`, which may have come from another lexer, or from a file.
import { EDGE } from '../../support/utf16.js';
import type { Machine } from './machine.js';
import type { LexerState, ModeStack, Past } from './types.js';

export class SavedStates {
  private readonly machine: Machine;
  /** Stacks share their tails, so each part is checked once. */
  private readonly soundStacks = new WeakSet<ModeStack>();

  constructor(machine: Machine) {
    this.machine = machine;
  }

  /** The member of `state` that `save` cannot have given, if any. */
  faultOf({ mode, stack, past }: LexerState): keyof LexerState | undefined {
    if (!this.isMode(mode ?? 0)) return 'mode';
    if (stack && !this.isStack(stack)) return 'stack';
    return past && !this.isPast(past) ? 'past' : undefined;
  }

  private isMode(mode: number): boolean {
    return Number.isInteger(mode) && mode >= 0 && mode < this.machine.modes.length;
  }

  private isStack(stack: ModeStack): boolean {
    const parts = new Set<ModeStack>();
    for (let part: ModeStack | null = stack; part !== null && !this.soundStacks.has(part); part = part.rest) {
      if (!this.isMode(part?.mode) || parts.has(part)) return false;
      parts.add(part);
    }
    for (const part of parts) this.soundStacks.add(part);
    return true;
  }

  private isPast({ previous, threads }: Past): boolean {
    const { machine } = this;
    const isState = (list: unknown): boolean =>
      Array.isArray(list) && list.length > 0 && list.every((thread) => machine.hasThread(thread));
    return (
      Number.isInteger(previous) &&
      previous >= EDGE &&
      previous <= 0x10ffff &&
      machine.lookarounds.every(
        (lookaround, assertionId) => lookaround?.ahead !== false || isState(threads?.[assertionId]),
      )
    );
  }
}
