/** The value `share` of the way from `a` to `b`. */
export function mix(a: number, b: number, share: number): number {
  return a + share * (b - a);
}
