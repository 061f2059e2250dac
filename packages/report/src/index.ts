export { resultCsv } from './text/csv.js';
export { reportFiles } from './files.js';
export { formatTable } from './text/table.js';
