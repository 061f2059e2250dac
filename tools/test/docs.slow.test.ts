import { describe } from 'vitest';
import { isSlow, PAGES, testPage } from './doc-examples.js';

describe.each(PAGES.filter(isSlow))('%s', testPage);
