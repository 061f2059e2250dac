import type { Gate, Instruction, Loop, Program } from './lower.js';

/**
 * The few functions of Node-API that a kernel calls. Its ABI is stable, so they are declared here and
 * the compiler needs no headers.
 */
const NODE_API = `typedef __SIZE_TYPE__ Size;
int napi_get_cb_info(void *, void *, Size *, void **, void **, void **);
int napi_get_typedarray_info(void *, void *, int *, Size *, void **, void **, Size *);
int napi_get_value_int64(void *, void *, long long *);
int napi_create_function(void *, const char *, Size, void *(*)(void *, void *), void *, void **);`;

const OPERATORS = {
  and: '&',
  andNot: '& ~',
  or: '|',
  xor: '^',
  add32: '+',
  shiftLeft32: '<<',
  shiftRight32: '>>',
};

function expression(gate: Gate): string {
  if (gate.op === 'state') return `s${gate.index}`;
  if (gate.op === 'read') return `p${gate.stream}[${gate.site}][part]`;
  if ('b' in gate) return `v${gate.a} ${OPERATORS[gate.op]} v${gate.b}`;
  if (gate.op === 'shiftSigned32') return `(Word)((Signed)v${gate.a} >> ${gate.bits})`;
  if ('bits' in gate) return `v${gate.a} ${OPERATORS[gate.op]} ${gate.bits}`;
  if ('a' in gate) return `~v${gate.a}`;
  return gate.op === 'one' ? '~(Word){0}' : '(Word){0}';
}

function statements(gate: Instruction, position: number): string[] {
  if (gate.op === 'pin') return [];
  if (gate.op === 'write') return [`p${gate.stream}[${gate.site}][part] = v${gate.a};`];
  return [`Word v${position} = ${expression(gate)};`];
}

function loop({ stride, instructions, next }: Loop, streams: readonly string[]): string {
  const lines = [
    ...instructions.flatMap(statements),
    ...next.map((position, k) => `s${k} = v${position};`),
    ...streams.map((stream) => `${stream} += ${stride};`),
  ];
  return `  for (; sites >= ${stride}; sites -= ${stride}) {\n    ${lines.join('\n    ')}\n  }`;
}

/**
 * A Node addon in C with vector extensions. It exports one function: a `Kernel` with the memory before its arguments.
 * A word in memory is `width` vectors, and the scan runs over one after the other.
 */
export function emitC(
  { registers, counterPlanes, streams, loops }: Program,
  vectorBytes: number,
  width: number,
): string {
  const pointers = Array.from({ length: streams }, (_, k) => `p${k}`);
  const homes = Array.from({ length: registers + counterPlanes }, (_, k) =>
    k < registers ? `registers[${k}][part]` : `counters[${k - registers}][part]`,
  );
  const addresses = ['registers', 'counters', ...pointers];
  const count = 2 + addresses.length;
  return `${NODE_API}
typedef unsigned Word __attribute__((vector_size(${vectorBytes})));
typedef int Signed __attribute__((vector_size(${vectorBytes})));
typedef Word Wide[${width}];

static void *run(void *env, void *info) {
  Size count = ${count};
  void *arguments[${count}], *memory;
  long long numbers[${count}];
  napi_get_cb_info(env, info, &count, arguments, 0, 0);
  napi_get_typedarray_info(env, arguments[0], 0, 0, &memory, 0, 0);
  for (int k = 1; k < ${count}; k++) napi_get_value_int64(env, arguments[k], numbers + k);
  for (int part = 0; part < ${width}; part++) {
  long long sites = numbers[1];
${addresses.map((name, k) => `  Wide *${name} = (Wide *)((char *)memory + numbers[${k + 2}]);`).join('\n')}
${homes.map((home, k) => `  Word s${k} = ${home};`).join('\n')}
${loops.map((each) => loop(each, pointers)).join('\n')}
${homes.map((home, k) => `  ${home} = s${k};`).join('\n')}
  }
  return 0;
}

void *napi_register_module_v1(void *env, void *exports) {
  napi_create_function(env, "run", 3, run, 0, &exports);
  return exports;
}
`;
}
