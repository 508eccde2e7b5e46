/** `setTimeout`, but it keeps no process alive. */
export function backgroundTimer(action: () => void, delayMs: number): ReturnType<typeof setTimeout> {
  const timer = setTimeout(action, delayMs);
  // In a browser it is a number.
  if (typeof timer === 'object') timer.unref();
  return timer;
}
