/** The computer cannot give a machine what it needs. The scan is not at fault. */
export class MachineError extends Error {
  override readonly name: string = 'MachineError';
}
