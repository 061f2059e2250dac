/** Sites that form a Markov chain along a ring, as in a two-temperature state. */
import { lessThan, type Scan, select } from '@boxball/circuit';
import { bernoulli } from './bernoulli.js';
import { GENERATOR_REGISTERS, Xoshiro } from './xoshiro.js';

/** The chances that a ball follows an empty box, and that an empty box follows a ball. */
export interface Transitions {
  readonly fill: number;
  readonly empty: number;
}

/** After the generator come the site before and the first site of the ring. */
export const [PREVIOUS, FIRST, TABLE] = [0, 1, 2].map((k) => GENERATOR_REGISTERS + k);
/** Digits of each chance in the table, least significant first. The last one stands for 1. */
export const TABLE_DIGITS = 49;
export const MARKOV_REGISTERS = TABLE + 4 * TABLE_DIGITS;

/** The chain far from the end of the ring, where it does not yet feel the first site. */
export function freeChainScan({ fill, empty }: Transitions): Scan {
  return {
    inputs: 0,
    registers: FIRST,
    site(_, registers) {
      const generator = new Xoshiro(registers);
      const [afterBall, afterEmpty] = bernoulli(generator, [1 - empty, fill]);
      const ball = select(registers[PREVIOUS], afterBall, afterEmpty);
      return { registers: [...generator.registers, ball], outputs: [ball] };
    },
  };
}

/** One site, whose chance of a ball is entry 2 · previous + first of a table in the registers. */
export function tabulatedChainScan(): Scan {
  return {
    inputs: 0,
    registers: MARKOV_REGISTERS,
    site(_, registers) {
      const generator = new Xoshiro(registers);
      const [previous, first] = [registers[PREVIOUS], registers[FIRST]];
      const chance = Array.from({ length: TABLE_DIGITS }, (_, d) => {
        const [a, b, c, e] = [0, 1, 2, 3].map(
          (entry) => registers[TABLE + entry * TABLE_DIGITS + d],
        );
        return select(previous, select(first, e, c), select(first, b, a));
      });
      const ball = lessThan(
        chance.slice(1).map(() => generator.next()),
        chance,
      );
      return {
        registers: [...generator.registers, ball, ...registers.slice(FIRST)],
        outputs: [ball],
      };
    },
  };
}

/** The chain conditioned to close on a ring: a configuration weighs Π P(s_x, s_(x+1)) all the way round. */
export class RingChain {
  private readonly law: readonly number[];
  /** The second eigenvalue of P. */
  private readonly memory: number;

  constructor(private readonly transitions: Transitions) {
    const { fill, empty } = transitions;
    this.law = [empty / (fill + empty), fill / (fill + empty)];
    this.memory = 1 - fill - empty;
  }

  /** How many sites before the end the first site begins to matter, to a part in 2⁴⁰. */
  get reach(): number {
    const size = Math.abs(this.memory);
    return size < 1
      ? Math.ceil(Math.log(2 ** -40 * Math.min(...this.law)) / Math.log(size))
      : Infinity;
  }

  /** The chance that site 0 of a ring holds a ball. */
  firstChance(sites: number): number {
    const [empty, ball] = [0, 1].map((s) => this.power(sites, s, s));
    return ball / (empty + ball);
  }

  /** The table for a site `distance` links before site 0. */
  chances(distance: number): number[] {
    const { fill, empty } = this.transitions;
    return [
      [1 - fill, fill],
      [empty, 1 - empty],
    ].flatMap((next) =>
      [0, 1].map((first) => {
        const [none, ball] = next.map((chance, s) => chance * this.power(distance, s, first));
        return ball / (none + ball);
      }),
    );
  }

  /** Pⁿ(from, to). */
  private power(n: number, from: number, to: number): number {
    return Math.max(0, this.law[to] + this.memory ** n * (Number(from === to) - this.law[to]));
  }
}
