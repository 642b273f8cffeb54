const LOCALE = 'en-GB';
const counts = new Intl.NumberFormat(LOCALE, { maximumFractionDigits: 0 });
const values = new Intl.NumberFormat(LOCALE, { maximumSignificantDigits: 4 });

export function formatCount(count: number): string {
  return counts.format(count);
}

/** Four significant digits, but every digit before the point. */
export function formatValue(value: number): string {
  if (Number.isNaN(value)) return '–';
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e10) && size < Infinity) return value.toExponential(2);
  return (size >= 1000 ? counts : values).format(value);
}

export function formatPercent(share: number, digits = 1): string {
  return `${(share * 100).toFixed(digits)}%`;
}

export function formatBytes(bytes: number): string {
  return bytes < 1e6
    ? `${formatCount(Math.ceil(bytes / 1e3))} kB`
    : `${(bytes / 1e6).toFixed(1)} MB`;
}

/** The power of ten that cuts a slider's span into at least this many steps. */
export function roundStep(span: number, steps = 100): number {
  return 10 ** Math.floor(Math.log10(span / steps || 1));
}
