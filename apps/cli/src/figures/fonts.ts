/** DejaVu Sans has the Greek letters and the subscripts of the labels, and needs no font of the system. */
import { createRequire } from 'node:module';

export const packageFile = createRequire(import.meta.url).resolve;

export const FONT = {
  family: 'DejaVu Sans',
  file: packageFile('dejavu-fonts-ttf/ttf/DejaVuSans.ttf'),
};
