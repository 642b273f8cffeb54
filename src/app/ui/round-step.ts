/** The power of ten that cuts a slider's span into at least this many steps. */
export function roundStep(span: number, steps = 100): number {
  return 10 ** Math.floor(Math.log10(span / steps || 1));
}
