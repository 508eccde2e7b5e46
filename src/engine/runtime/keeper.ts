// WebAssembly memory never shrinks. So what holds some is kept for the next job, and dropped once it has been idle.
import { backgroundTimer } from './timer.js';

export const IDLE_MS = 1000;

export class Keeper<Kept> {
  private kept: Kept | undefined;
  private lastUse = 0;
  private isTimed = false;

  /** A callback that calls nerode again finds nothing here, and so makes its own. */
  take(): Kept | undefined {
    const { kept } = this;
    this.kept = undefined;
    return kept;
  }

  /** What `isSmall` stays for good. */
  keep(kept: Kept, isSmall = false): void {
    this.kept = kept;
    if (isSmall) return;
    this.lastUse = performance.now();
    if (!this.isTimed) this.dropWhenIdle();
  }

  private dropWhenIdle(): void {
    const wait = this.lastUse + IDLE_MS - performance.now();
    this.isTimed = wait > 0;
    if (this.isTimed) backgroundTimer(() => this.dropWhenIdle(), wait);
    else this.kept = undefined;
  }
}
