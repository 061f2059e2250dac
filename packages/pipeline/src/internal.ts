/** For the other Boxball packages. Nothing here is promised to anyone else. */
export { computeChunk } from './chunk.js';
export { decodeText } from './config/decode.js';
export { describeValues } from './result.js';
export { VERSION } from './version.js';
export { forecast } from './forecast.js';
export { openConfig, planSource, pluginsOf } from './plan.js';
export { describePlugins } from './config/json-schema.js';
