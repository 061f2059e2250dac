/** For the Boxball apps. Nothing here is promised to anyone else. */
export { alignColumns } from './columns.js';
export { formatDuration, formatNumber } from './numbers.js';
export { type Cell, toCsv } from './csv.js';
