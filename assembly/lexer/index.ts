export { arenaTop } from '../memory/arena';
export { newInts } from '../memory/arrays';
export { chooseLandings, columnsOf, layArcs, newLexicon, noteEntries, setAction } from './lexicon';
export { newScan, scannedCount, scannedDepth, scannedMode, scanWindow, stackOfScan } from './scan';
export { windowEnds, windowKinds, windowStarts, windowUnits } from './window';
