/** Runs the functions that users write where they can neither throw dice nor hang. */

/** A single call that takes longer is taken for an endless loop. */
export const LONGEST_CALL_SECONDS = 3;

interface Vm {
  runInContext(code: string, context: object, options: { timeout: number }): unknown;
  createContext(context: object): object;
}

/** Only Node can stop a loop from outside. In a browser there is no such guard. */
const host = globalThis as { process?: { getBuiltinModule?(name: string): unknown } };
let sandbox: { work?(): unknown } | undefined;

/** The result of `work`, or nothing if it had to be stopped. */
export function withinSeconds<T>(seconds: number, work: () => T): { value: T } | undefined {
  const vm = host.process?.getBuiltinModule?.('node:vm') as Vm | undefined;
  if (!vm) return { value: work() };
  sandbox ??= vm.createContext({});
  sandbox.work = work;
  try {
    return { value: vm.runInContext('work()', sandbox, { timeout: 1000 * seconds }) as T };
  } catch (error) {
    if ((error as { code?: string })?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return undefined;
    throw error;
  }
}

/** Runs `work`, and tells `onCall` of each call of `Math.random` that it makes. */
export function noticingRandom<T>(onCall: () => void, work: () => T): T {
  const { random } = Math;
  Math.random = () => {
    onCall();
    return random();
  };
  try {
    return work();
  } finally {
    Math.random = random;
  }
}
