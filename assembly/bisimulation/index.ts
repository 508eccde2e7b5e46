export { bisimulationOn, countArcsBySymbol, groupBySymbols, newBisimulation } from './paige-tarjan';
