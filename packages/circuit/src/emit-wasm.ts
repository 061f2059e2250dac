import type { Gate, Instruction, Loop, Program } from './lower.js';
import { type Code, encodeModule, guardedLoop, i32, local, v128 } from './wasm-encoding.js';

export const WORD_BYTES = 16;

// The parameters of `run`, in the order of `Kernel`. Its locals follow: state, then values.
const [SITES, REGISTERS, COUNTERS, FIRST_STREAM] = [0, 1, 2, 3];

/** The code that reads what the instruction at that position gave. */
type Value = (position: number) => Code;

function operandsOf(instruction: Instruction): number[] {
  if ('b' in instruction) return [instruction.a, instruction.b];
  return 'a' in instruction ? [instruction.a] : [];
}

/** A function may have 50,000 locals, so each instruction takes one whose value nobody will read again. */
function slotsOf({ instructions, next }: Loop): number[] {
  const lastReader = new Map<number, number>();
  instructions.forEach((instruction, position) => {
    for (const operand of operandsOf(instruction)) lastReader.set(operand, position);
  });
  for (const position of next) lastReader.delete(position);
  const slots: number[] = [];
  const free: number[] = [];
  let used = 0;
  instructions.forEach((instruction, position) => {
    for (const operand of new Set(operandsOf(instruction)))
      if (lastReader.get(operand) === position) free.push(slots[operand]);
    const givesWord = instruction.op !== 'write' && instruction.op !== 'pin';
    slots.push(givesWord ? (free.pop() ?? used++) : 0);
  });
  return slots;
}

export function emitWasm(program: Program): Uint8Array<ArrayBuffer> {
  const { registers, counterPlanes, streams, loops } = program;
  const firstState = FIRST_STREAM + streams;
  const firstValue = firstState + registers + counterPlanes;
  const slots = loops.map(slotsOf);

  function expression(gate: Gate, value: Value): Code {
    if (gate.op === 'state') return local.get(firstState + gate.index);
    if (gate.op === 'read') {
      return [local.get(FIRST_STREAM + gate.stream), v128.load(gate.site * WORD_BYTES)];
    }
    if ('b' in gate) return [value(gate.a), value(gate.b), v128[gate.op]];
    if ('bits' in gate) return [value(gate.a), i32.const(gate.bits), v128[gate.op]];
    return 'a' in gate ? [value(gate.a), v128.not] : v128[gate.op];
  }

  function statement(gate: Instruction, slot: number, value: Value): Code {
    // V8 would put off all the adders to the end of the turn, and run out of registers. A store holds
    // them in place. It goes to the first counter plane, which is written again on leaving.
    if (gate.op === 'pin') return [local.get(COUNTERS), value(gate.a), v128.store(0)];
    if (gate.op !== 'write') return [expression(gate, value), local.set(firstValue + slot)];
    const address = local.get(FIRST_STREAM + gate.stream);
    return [address, value(gate.a), v128.store(gate.site * WORD_BYTES)];
  }

  function loop({ stride, instructions, next }: Loop, index: number): Code {
    const value: Value = (position) => local.get(firstValue + slots[index][position]);
    const change = (index: number, operator: Code, amount: number): Code => [
      [local.get(index), i32.const(amount), operator],
      local.set(index),
    ];
    const body = [
      instructions.map((gate, position) => statement(gate, slots[index][position], value)),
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
  const values = 1 + slots.flat().reduce((a, b) => Math.max(a, b), 0);
  return encodeModule(firstState, homes.length + values, [
    homes.map(({ base, offset }, k) => [base, v128.load(offset), local.set(firstState + k)]),
    loops.map(loop),
    homes.map(({ base, offset }, k) => [base, local.get(firstState + k), v128.store(offset)]),
  ]);
}
