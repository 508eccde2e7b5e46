export { arenaTop, rewind } from '../memory/arena';
export { newBytes, newInts } from '../memory/arrays';
export { answer, run, runReports } from './run';
export { layArcs, newSnapshot } from './snapshot';
export { sweep, sweepStop, sweepWaste, sweptRanges, sweptSpans } from './sweep';
export { trace } from './trace';
export { windowBounds, windowUnits } from './window';
