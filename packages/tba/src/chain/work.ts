import { DomainError } from '../domain.js';

/** The unit is one transition of a chain, followed once. A processor does some hundreds of millions in a second. */
export const WORK = { ofAPoint: 4e8, ofACall: 10 };

export const tooMuchWork = (): DomainError =>
  new DomainError('the chain along the ring would pass the bound on its work');

/** Counts work, and not time, so that the same questions have answers on every machine. */
export class Work {
  private floor?: number;

  constructor(private left = WORK.ofAPoint) {}

  /** A question may take three quarters of what is left, so that a hard one leaves room for the easy ones after it. */
  forQuestion<T>(answer: () => T): T {
    if (this.floor !== undefined) return answer();
    this.floor = this.left / 4;
    try {
      return answer();
    } finally {
      this.floor = undefined;
    }
  }

  /** Called before that much is done. */
  spend(amount: number): void {
    if (this.left - amount < (this.floor ?? 0)) throw tooMuchWork();
    this.left -= amount;
  }
}
