export { resultCsv } from './csv.js';
export { reportFiles } from './files.js';
export { formatTable } from './table.js';
