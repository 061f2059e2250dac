export { type AffineCarrier, type Carrier, carriers } from './carrier.js';
export { affineR, combinatorialR, localCurrent, localEnergy } from './combinatorial-r.js';
export { type CarrierGates, carrierGates, currentGates } from './gates.js';
export { colouredEnergy, colouredR, type Content, contents } from './coloured-r.js';
export type { LoadedCarrier, Model, ModelCarrier, ModelGates } from './model.js';
export { modelGates } from './crystal.js';
