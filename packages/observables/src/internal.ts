/** For the other Boxball packages. Nothing here is promised to anyone else. */
export { placeOfError } from './blame.js';
export { createState } from './state-plugin.js';
export { formatPath, type Path, validate } from './errors.js';
export { estimateRecords } from './estimate.js';
export { readNumber } from './option.js';
export { addMeasurement, addRecords, type Records } from './records.js';
export { schedule, type Schedule } from './schedule.js';
export { quote, suggest } from './spelling.js';
export { measureScheduled } from './measure.js';
export { missing, type Range, sizeOf, union } from './ranges.js';
