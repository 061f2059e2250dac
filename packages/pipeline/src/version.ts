export const VERSION = '0.1.0';

/**
 * The version of all that decides a stored sum: how samples are drawn, and which columns the built-in
 * observables keep. Samples of different schemes are never mixed.
 */
export const SAMPLING_SCHEME = 1;
