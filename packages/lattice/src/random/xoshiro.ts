import { add32, rotateLeft32, type Scan, shiftLeft32, type Wire, xor } from '@boxball/circuit';

export const GENERATOR_REGISTERS = 4;

/** xoshiro128++ (Blackman and Vigna, 2019) as gates: one generator for each 32 lanes. */
export class Xoshiro {
  registers: readonly Wire[];

  /** Its state is the first of these registers. */
  constructor(registers: readonly Wire[]) {
    this.registers = registers.slice(0, GENERATOR_REGISTERS);
  }

  /** A word of fair, independent bits. */
  next(): Wire {
    const [s0, s1, s2, s3] = this.registers;
    const [t2, t3] = [xor(s2, s0), xor(s3, s1)];
    this.registers = [xor(s0, t3), xor(s1, t2), xor(t2, shiftLeft32(s1, 9)), rotateLeft32(t3, 11)];
    return add32(rotateLeft32(add32(s0, s3), 7), s0);
  }
}

/** A scan that remembers nothing but its generator. */
export function randomScan(
  draw: (generator: Xoshiro, inputs: readonly Wire[]) => readonly Wire[],
  inputs = 0,
): Scan {
  return {
    inputs,
    registers: GENERATOR_REGISTERS,
    site(given, registers) {
      const generator = new Xoshiro(registers);
      const outputs = draw(generator, given);
      return { registers: generator.registers, outputs };
    },
  };
}
