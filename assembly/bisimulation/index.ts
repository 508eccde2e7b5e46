export { findComponentsOn, hasEpsilonArcs, newContraction } from './contraction';
export { branchingOn, newBranching } from './groote-jansen';
export { bisimulationOn, countArcsBySymbol, newBisimulation } from './paige-tarjan';
export { joinRows, orderBlocks } from './renumbering';
export { adoptParts, classifyStates, newSignatures, weighParts } from './signatures';
export { fileArcs, newSlices } from './slices';
