export { type AffineCarrier, type Carrier, carriers } from './carrier.js';
export { affineR, combinatorialR, localCurrent, localEnergy } from './combinatorial-r.js';
export { type CarrierGates, carrierGates, currentGates } from './gates.js';
