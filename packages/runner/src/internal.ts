/** For the Boxball apps. Nothing here is promised to anyone else. */
export { openOutput, writeAtomically } from './output-file.js';
export { claimFolder, holdsOtherRun } from './store/store.js';
export { LENT_PACKAGES } from './plugin-files.js';
export { type BackendChoice, onBackend } from './backends.js';
export { loadSame } from './worker.js';
export { findManifest } from './store/manifest.js';
