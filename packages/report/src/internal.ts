/** For the other Boxball packages. Nothing here is promised to anyone else. */
export { autoFigures, coordinate, marksOf } from './auto-figures.js';
export { alignColumns } from './columns.js';
export { type Cell, toCell, toCsv } from './csv.js';
export { spaceTime } from './diagram/diagram.js';
export { diagramSvg } from './diagram/svg.js';
export { diagramText } from './diagram/terminal.js';
export { diagramTikz } from './diagram/tikz.js';
export type { Chart, Figure, Mark } from './figure.js';
export { dataFiles, type Picture, pictureFiles, renderFigures, reportParts } from './files.js';
export { groupBy } from './group-by.js';
export { type Markup, markup } from './markup.js';
export { formatDuration, formatMeasurement, formatNumber } from './numbers.js';
export { figures, htmlTable, page, rowsAndConfig, verdictBox, warningBoxes } from './page.js';
export { tableLines } from './table.js';
export { describeVerdict } from './verdict-text.js';
