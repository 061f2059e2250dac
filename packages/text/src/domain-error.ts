/** A question that has no answer, or whose answer would take too long. Its message says which. */
export class DomainError extends Error {
  override readonly name: string = 'DomainError';
}
