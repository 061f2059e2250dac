/** For the other Boxball packages. Nothing here is promised to anyone else. */
export { alignColumns } from './columns.js';
export { type Cell, toCell, toCsv } from './csv.js';
export { fileFault } from './file-fault.js';
export { formatDuration, formatMeasurement, formatNumber } from './format-number.js';
export { parseFormula } from './formula.js';
export { fromJson, toJson } from './json.js';
export { decodeText } from './decode.js';
export { DomainError } from './domain-error.js';
export { readNumber, readReal, ROUNDING, show, withinBounds } from './numbers.js';
export { readCurve, readPoints } from './points-file.js';
export {
  interpolate,
  intervalOf,
  type Point,
  type Profile,
  readProfile,
  requirePoints,
} from './profile.js';
export { intendedName, missingSpace, quote, suggest } from './spelling.js';
