/** The functions of jStat that the theory uses. The library ships no types. */
declare module 'jstat' {
  type Normal = (x: number, mean: number, deviation: number) => number;
  const jStat: { normal: { pdf: Normal; cdf: Normal } };
  export default jStat;
}
