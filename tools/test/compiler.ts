import { findProgram } from './optional.js';

export const compiler = findProgram(['cc', 'gcc', 'clang'], { what: 'a C compiler' });
