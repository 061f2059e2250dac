/** For the other Boxball packages. Nothing here is promised to anyone else. */
export { autoFigures } from './figures/auto-figures.js';
export { mapValues, marksOf } from './figures/placement.js';
export { parametersOf } from './text/run-description.js';
export { coordinate, spell } from './figures/coordinates.js';
export { ballColour, type Diagram, shade, spaceTime } from './diagram/diagram.js';
export { diagramPng } from './diagram/png.js';
export { diagramSvg } from './diagram/svg.js';
export { diagramText } from './diagram/terminal.js';
export { diagramTikz } from './diagram/tikz.js';
export type { Chart, Figure, HeatMap, Mark } from './figures/figure.js';
export {
  dataFiles,
  type Picture,
  pictureFiles,
  renderFigures,
  reportParts,
  specFile,
} from './files.js';
export { groupBy } from './group-by.js';
export { type Markup, markup } from './text/markup.js';
export { figures, htmlTable, page, rowsAndConfig, verdictBox, warningBoxes } from './text/page.js';
export { tableLines } from './text/table.js';
export { describeVerdict, verdictNotes } from './text/verdict-text.js';
