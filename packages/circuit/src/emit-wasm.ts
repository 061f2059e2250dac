import type { Gate, Instruction, Loop, Program } from './lower.js';
import { type Code, encodeModule, guardedLoop, i32, local, v128 } from './wasm-encoding.js';

export const WORD_BYTES = 16;

// The parameters of `run`, in the order of `Kernel`. Its locals follow: state, then values.
const [SITES, REGISTERS, COUNTERS, FIRST_STREAM] = [0, 1, 2, 3];

export function emitWasm(program: Program): Uint8Array<ArrayBuffer> {
  const { registers, counterPlanes, streams, loops } = program;
  const firstState = FIRST_STREAM + streams;
  const firstValue = firstState + registers + counterPlanes;
  const value = (position: number): Code => local.get(firstValue + position);

  function expression(gate: Gate): Code {
    if (gate.op === 'state') return local.get(firstState + gate.index);
    if (gate.op === 'read') {
      return [local.get(FIRST_STREAM + gate.stream), v128.load(gate.site * WORD_BYTES)];
    }
    if ('b' in gate) return [value(gate.a), value(gate.b), v128[gate.op]];
    if ('bits' in gate) return [value(gate.a), i32.const(gate.bits), v128[gate.op]];
    return 'a' in gate ? [value(gate.a), v128.not] : v128[gate.op];
  }

  function statement(gate: Instruction, position: number): Code {
    // V8 would put off all the adders to the end of the turn, and run out of registers. A store holds
    // them in place. It goes to the first counter plane, which is written again on leaving.
    if (gate.op === 'pin') return [local.get(COUNTERS), value(gate.a), v128.store(0)];
    if (gate.op !== 'write') return [expression(gate), local.set(firstValue + position)];
    const address = local.get(FIRST_STREAM + gate.stream);
    return [address, value(gate.a), v128.store(gate.site * WORD_BYTES)];
  }

  function loop({ stride, instructions, next }: Loop): Code {
    const change = (index: number, operator: Code, amount: number): Code => [
      [local.get(index), i32.const(amount), operator],
      local.set(index),
    ];
    const body = [
      instructions.map(statement),
      next.map((position, k) => [value(position), local.set(firstState + k)]),
      Array.from({ length: streams }, (_, k) =>
        change(FIRST_STREAM + k, i32.add, stride * WORD_BYTES),
      ),
      change(SITES, i32.subtract, stride),
    ];
    const compared = [local.get(SITES), i32.const(stride)];
    return guardedLoop([compared, i32.lessThan], body, [compared, i32.atLeast]);
  }

  const homes = Array.from({ length: registers + counterPlanes }, (_, k) => ({
    base: local.get(k < registers ? REGISTERS : COUNTERS),
    offset: (k < registers ? k : k - registers) * WORD_BYTES,
  }));
  const values = Math.max(...loops.map(({ instructions }) => instructions.length));
  return encodeModule(firstState, homes.length + values, [
    homes.map(({ base, offset }, k) => [base, v128.load(offset), local.set(firstState + k)]),
    loops.map(loop),
    homes.map(({ base, offset }, k) => [base, local.get(firstState + k), v128.store(offset)]),
  ]);
}
