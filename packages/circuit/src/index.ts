export type { Backend, Kernel, Machine } from './machine.js';
export {
  add,
  binaryOf,
  constant,
  lessThan,
  maximum,
  minimum,
  multiply,
  type Planes,
  subtract,
} from './planes.js';
export { readLanes } from './read-lanes.js';
export type { Scan, SiteEffect } from './scan.js';
export { createWasmMachine, wasmBackend } from './wasm-machine.js';
export {
  add32,
  and,
  not,
  ONE,
  or,
  rotateLeft32,
  select,
  shiftLeft32,
  shiftRight32,
  spread32,
  xor,
  ZERO,
} from './wire.js';
export type { Wire } from './wire.js';
export { MachineError } from './machine-error.js';
export { cornersOf } from './tables/corners.js';
export { findGates, type TableGates } from './tables/find-gates.js';
export {
  type Memory,
  type Table,
  TableError,
  type TableSource,
  tabulate,
  upTo,
} from './tables/table.js';
