export { findComponentsOn, hasEpsilonArcs, joinRows, newContraction, orderBlocks } from './contraction';
export { branchingOn, newBranching } from './groote-jansen';
export { bisimulationOn, countArcsBySymbol, newBisimulation } from './paige-tarjan';
export { adoptParts, newSignatures, classifyStates, weighParts } from './signatures';
export { fileArcs, newSlices } from './slices';
