export {
  addListedArc,
  allotListedArcs,
  countListedArcs,
  highestListedState,
  listedArcCount,
  listEndpoints,
  markEndpoints,
  newArcList,
  placeListedArcs,
  renumberEndpoints,
  segmentCount,
  setGuard,
  tabulateArcs,
  tallyGuards,
} from './arc-list';
export { allowAttShape, newAttScan, scanAtt } from './att';
export { scanAut } from './aut';
export { byteLengthOf, bytesOf } from './byte-vector';
export { beginBlock, lineNumberIn, newLines, placeIn, skipLine } from './lines';
export { explainMataLine, newMataScan, scanMata, scanMataStates } from './mata';
export { findName, internName, nameCount, newNames, textOfNames } from './names';
export { newPrinter, outputOf, printWindow } from './print';
export {
  extendTemplate,
  newTemplateScan,
  scanTemplate,
  scanWords,
  starredOfScan,
  symbolsOfScan,
} from './template';
export { newWalnutScan, scanWalnut, walnutSource } from './walnut';
