/**
 * The carrier that leaves a ring as it entered it. With larger boxes there may be none, or several.
 *
 * In the running sums of its letters, a carrier's passage is a linear map of the (min, +) algebra, and
 * every carrier is a combination of the corners, which hold one letter only. So once the corners
 * agree, all carriers do. Only if they never do is each carrier tried.
 */
import { colouredR, type Content, contents } from '@boxball/crystal';
import { InputError } from '../input-error.js';
import { onlyLetter } from './boxes.js';

/** The most passages of a box, for laps of the corners and again for trying each carrier. */
const MOST_WORK = 1e7;
const MOST_CARRIERS = 300_000;

const areEqual = (a: Content, b: Content): boolean =>
  a.every((count, letter) => count === b[letter]);

function afterLap(boxes: readonly Content[], start: readonly Content[]): readonly Content[] {
  let carriers = start;
  for (const box of boxes) {
    const passed = carriers.map((carrier) => colouredR(carrier, box)[1]);
    carriers = passed.filter((a, n) => passed.findIndex((b) => areEqual(a, b)) === n);
  }
  return carriers;
}

/** The one carrier that laps bring the corners to, if they come together. */
function commonCarrier(
  boxes: readonly Content[],
  capacity: number,
  colours: number,
): Content | undefined {
  let carriers: readonly Content[] = boxes[0].map((_, letter) =>
    onlyLetter(letter, capacity, colours),
  );
  const seen = new Set<string>();
  const laps = 2 + MOST_WORK / (boxes.length * carriers.length + MOST_WORK / MOST_CARRIERS);
  while (seen.size < laps && !seen.has(carriers.join(' '))) {
    seen.add(carriers.join(' '));
    carriers = afterLap(boxes, carriers);
    if (carriers.length === 1) return carriers[0];
  }
  return undefined;
}

function countCarriers(capacity: number, colours: number): number {
  return colours === 0
    ? 1
    : (countCarriers(capacity, colours - 1) * (capacity + colours)) / colours;
}

/** All periodic carriers, from the one with the fewest balls on. There is at least one, or it throws. */
export function periodicCarriers(
  boxes: readonly Content[],
  capacity: number,
  subject: string,
): Content[] {
  const colours = boxes[0].length - 1;
  const common = commonCarrier(boxes, capacity, colours);
  if (common) return [common];
  const count = countCarriers(capacity, colours);
  if (count > MOST_CARRIERS || count * boxes.length > MOST_WORK) {
    throw new InputError(
      `${subject} may have no evolution under T_${capacity}, or several, and there are too many carriers to try: use a smaller capacity`,
    );
  }
  const returns = (carrier: Content): boolean => areEqual(afterLap(boxes, [carrier])[0], carrier);
  const found = contents(capacity, colours).filter(returns);
  if (found.length > 0) return found;
  throw new InputError(
    `${subject} has no evolution under T_${capacity}: no carrier comes round the ring as it set out`,
  );
}

function leaveTheSame(boxes: readonly Content[], first: Content, second: Content): boolean {
  let carriers = [first, second];
  for (const box of boxes) {
    const [a, b] = carriers.map((carrier) => colouredR(carrier, box));
    if (!areEqual(a[0], b[0])) return false;
    carriers = [a[1], b[1]];
  }
  return true;
}

/** Of several that leave the same ring behind, it is the one with the fewest balls. */
export function periodicCarrier(
  boxes: readonly Content[],
  capacity: number,
  subject: string,
): Content {
  const [first, ...others] = periodicCarriers(boxes, capacity, subject);
  if (others.every((other) => leaveTheSame(boxes, first, other))) return first;
  throw new InputError(
    `${subject} has more than one evolution under T_${capacity}: several carriers come round the ring as they set out, and leave different states`,
  );
}
