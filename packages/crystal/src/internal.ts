/** For the other Boxball packages. Nothing here is promised to anyone else. */
export { type Rule, type RuleFacts, ruleFor } from './rule.js';
