/** For the other Boxball packages. Nothing here is promised to anyone else. */
export { type Crystal, type CrystalFacts, crystalFor } from './crystal.js';
