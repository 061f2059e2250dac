import type { Gas } from './gas.js';
import { listedGas } from './listed-gas.js';
import { exponents, type GasState, isThermal } from './state.js';
import { thermalGas } from './thermal-gas.js';

/** Above half filling this is the gas of the empty boxes. */
export function gasOf(state: GasState): Gas {
  return isThermal(state) ? thermalGas(exponents(state)) : listedGas(state);
}
