/** For the other Boxball packages. Nothing here is promised to anyone else. */
export {
  answerOf,
  combinations,
  requireFewInputs,
  requireFewRows,
  show as showValue,
} from './tables/table.js';
export { watchAddresses } from './arena.js';
