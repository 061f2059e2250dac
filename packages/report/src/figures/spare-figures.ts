/** The figures that a report does without. `reportFiles` has them all the same, since programs ask for them by name. */
import type { Result } from '@boxball/pipeline';
import { groupBy } from '../group-by.js';
import { figuresOf, firstPanels } from './auto-figures.js';
import { varying } from './coordinates.js';
import type { Chart, Figure } from './figure.js';
import { everySubject, type Subject, subjectsOf } from './subjects.js';

const isLone = ({ rows }: Subject): boolean => varying(rows).length === 0;

/** The lone numbers of an observable share a figure, which has its id for a name. */
export function spareFigures(result: Result): Figure[] {
  const shown = subjectsOf(result);
  const isShown = ({ observable, quantity }: Subject): boolean =>
    shown.some((other) => other.observable === observable && other.quantity === quantity);
  const all = everySubject(result);
  const draw = (subject: Subject): Figure[] => figuresOf(subject, result.config);
  const lone = groupBy(all.filter(isLone), ({ observable }) => observable).map((subjects) => {
    const [{ observable }] = subjects;
    const charts = subjects.flatMap(draw).flatMap((figure) => figure.panels as readonly Chart[]);
    return { name: observable, title: observable, ...firstPanels(charts) };
  });
  return [...lone, ...all.filter((subject) => !isLone(subject) && !isShown(subject)).flatMap(draw)];
}
