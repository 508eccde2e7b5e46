export { arenaTop, rewind } from '../memory/arena';
export { newBytes, newInts } from '../memory/arrays';
export { layArcs, newSnapshot } from './snapshot';
export { sweep, sweepStop, sweepWaste, sweptRanges, sweptSpans, sweptUnits } from './sweep';
export { trace, tracedUnits } from './trace';
