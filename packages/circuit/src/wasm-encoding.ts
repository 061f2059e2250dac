/** The little of the WebAssembly binary format that a kernel needs. Code nests; it is flattened once. */
export type Code = number | readonly Code[];

function unsigned(value: number): Code {
  return value < 0x80 ? value : [(value & 0x7f) | 0x80, unsigned(value >>> 7)];
}

/** Signed LEB128, for values that are not negative. */
function signed(value: number): Code {
  return value < 0x40 ? value : [(value & 0x7f) | 0x80, signed(value >>> 7)];
}

function flatten(code: Code, bytes: number[] = []): number[] {
  if (typeof code === 'number') bytes.push(code);
  else for (const part of code) flatten(part, bytes);
  return bytes;
}

function sized(code: Code): Code {
  const bytes = flatten(code);
  return [unsigned(bytes.length), bytes];
}

const simd = (opcode: number): Code => [0xfd, unsigned(opcode)];
const list = (items: readonly Code[]): Code => [unsigned(items.length), items];
const text = (ascii: string): Code => list(Array.from(ascii, (c) => c.charCodeAt(0)));
const section = (id: number, entry: Code): Code => [id, sized(list([entry]))];
const [I32, V128, END, NO_RESULT, ALIGN_16] = [0x7f, 0x7b, 0x0b, 0x40, 4];

export const local = {
  get: (index: number): Code => [0x20, unsigned(index)],
  set: (index: number): Code => [0x21, unsigned(index)],
};

export const i32 = {
  const: (value: number): Code => [0x41, signed(value)],
  lessThan: 0x49,
  atLeast: 0x4f,
  add: 0x6a,
  subtract: 0x6b,
};

export const v128 = {
  load: (offset: number): Code => [simd(0x00), ALIGN_16, unsigned(offset)],
  store: (offset: number): Code => [simd(0x0b), ALIGN_16, unsigned(offset)],
  zero: [simd(0x0c), Array<number>(16).fill(0)],
  one: [simd(0x0c), Array<number>(16).fill(0xff)],
  not: simd(0x4d),
  and: simd(0x4e),
  andNot: simd(0x4f),
  or: simd(0x50),
  xor: simd(0x51),
  shiftLeft32: simd(0xab),
  shiftSigned32: simd(0xac),
  shiftRight32: simd(0xad),
  add32: simd(0xae),
};

/** `if (!skip) do body while (again)`. */
export function guardedLoop(skip: Code, body: Code, again: Code): Code {
  const [block, loop, branchIf] = [0x02, 0x03, 0x0d];
  return [block, NO_RESULT, skip, branchIf, 0, loop, NO_RESULT, body, again, branchIf, 0, END, END];
}

/** A module that imports `env.memory` and exports `run`, with i32 parameters and v128 locals. */
export function encodeModule(
  parameters: number,
  locals: number,
  body: Code,
): Uint8Array<ArrayBuffer> {
  const header = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  const type = section(1, [0x60, list(Array<number>(parameters).fill(I32)), list([])]);
  const memory = section(2, [text('env'), text('memory'), 0x02, 0x00, 0]);
  const declared = section(3, 0);
  const exported = section(7, [text('run'), 0x00, 0]);
  const code = section(10, sized([list([[unsigned(locals), V128]]), body, END]));
  return Uint8Array.from(flatten([header, type, memory, declared, exported, code]));
}
