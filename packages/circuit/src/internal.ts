/** For the other Boxball packages. Nothing here is promised to anyone else. */
export { show as showValue } from './tables/table.js';
