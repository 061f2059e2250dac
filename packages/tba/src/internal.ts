/** For the other Boxball packages. Nothing here is promised to anyone else. */
export { type BoxLaw, Boxes } from './chain/boxes.js';
export { Chain, type Term } from './chain/chain.js';
export { FORGETTINGS } from './chain/forgetting.js';
export type { Law } from './chain/laws.js';
export { shifted, type Signal } from './chain/network.js';
export { covarianceOver, meanOver, type Window } from './chain/sums.js';
export { type ChainTable, clockOf, sourceOf, tableOf } from './chain/table.js';
export { tooMuchWork } from './chain/work.js';
export { listedCumulant, listedTransfer } from './transfer/listed-law.js';
export { oracleOf } from './rules/rule-oracle.js';
export { boxBallSweeper, stepOf, type StepSignals, sweepersOf } from './rules/sweeps.js';
export { wallShapes } from './rules/wall.js';
export { outcomeOf } from './domain.js';
export { cached, lazily } from './lazy.js';
