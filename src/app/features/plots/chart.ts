import * as Plot from '@observablehq/plot';
import { formatPercent } from '../../ui/format.ts';

/** Draws a plot at a width in pixels, for the page or for a file. */
export type Chart = (width: number) => SVGSVGElement;

/** These stand out on white and on the dark theme alike. Text and lines use `currentColor`. */
export const MAIN = '#1597ad';
export const CONTRAST = '#e2620f';
export const GROUP_COLOURS = [
  MAIN,
  CONTRAST,
  '#8a63d2',
  '#4c9f38',
  '#d6437f',
  '#b8921b',
  '#4676e0',
  '#a5653f',
  '#d63c3c',
];
export const MUTED = '#98a1aa';
/** The page's background. An export puts white in its place. */
export const PAPER = 'var(--surface)';
export const FONT_SIZE = 11;
/** The mean width of a letter, for laying out labels before they are drawn. */
export const LETTER_WIDTH = 6.2;

export const MARGINS = { marginLeft: 48, marginRight: 18, marginTop: 24, marginBottom: 38 };
export const SIDE_MARGINS = MARGINS.marginLeft + MARGINS.marginRight;

const WIDEST_BAR = 40;
const KEY_DOT = 13;
const KEY_GAP = 12;
const KEY_LINE = 16;
const SVG = 'http://www.w3.org/2000/svg';
const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 4 });

/** Short enough for any axis: 1.5M, 0.25, 2e-7. */
export function formatTick(value: number): string {
  const size = Math.abs(value);
  const isExtreme = size > 0 && (size < 1e-3 || size >= 1e15);
  return (isExtreme ? value.toExponential(1) : compact.format(value)).replace('-', '−');
}

/** Such as "PC2", with its share of the deviance where that is known. */
export function componentName(component: number, shares?: number[]): string {
  return `PC${component + 1}${shares ? ` (${formatPercent(shares[component])})` : ''}`;
}

/** One column of a row-major matrix of factors. */
export function componentOf(factors: Float64Array, rank: number, component: number): number[] {
  return Array.from({ length: factors.length / rank }, (_, at) => factors[at * rank + component]);
}

export function draw({ x, y, ...options }: Plot.PlotOptions): SVGSVGElement {
  const axis = { tickSize: 0, tickPadding: 6, labelArrow: 'none' } as const;
  const svg = Plot.plot({
    ...MARGINS,
    x: { ...axis, labelAnchor: 'center', ...x },
    y: { ...axis, ...y },
    ...options,
  }) as SVGSVGElement;
  // The content security policy forbids inline style sheets.
  svg.querySelector('style')?.remove();
  svg.setAttribute('font-size', String(FONT_SIZE));
  svg.removeAttribute('font-family');
  svg.setAttribute('overflow', 'visible');
  return svg;
}

export function svgElement<Name extends keyof SVGElementTagNameMap>(
  name: Name,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
): SVGElementTagNameMap[Name] {
  const element = document.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  element.append(...children);
  return element;
}

export function placed(svg: SVGSVGElement, x: number, y: number): SVGGElement {
  return svgElement('g', { transform: `translate(${x} ${y})` }, svg);
}

/** A plot under its key, which takes as many lines as the width calls for. */
export function withKey(
  entries: [label: string, colour: string][],
  plot: SVGSVGElement,
): SVGSVGElement {
  if (entries.length === 0) return plot;
  const [width, height] = ['width', 'height'].map((name) => Number(plot.getAttribute(name)));
  let [x, y] = [0, KEY_LINE];
  const items = entries.flatMap(([label, fill]) => {
    const size = KEY_DOT + textWidth(label);
    if (x > 0 && x + size > width) [x, y] = [0, y + KEY_LINE];
    const start = x;
    x += size + KEY_GAP;
    return [
      svgElement('text', { x: start, y: y - 4, fill }, '●'),
      svgElement('text', { x: start + KEY_DOT, y: y - 4 }, label),
    ];
  });
  const size = { width, height: height + y + KEY_GAP / 2 };
  return svgElement(
    'svg',
    { ...size, overflow: 'visible', fill: 'currentColor', 'font-size': FONT_SIZE },
    placed(plot, 0, size.height - height),
    ...items,
  );
}

/** Errs on the wide side: capitals count for more, and East Asian letters are square. */
function textWidth(text: string): number {
  return [...text].reduce(
    (sum, letter) =>
      sum +
      (/[MWmw\u1100-\u{10ffff}]/u.test(letter)
        ? FONT_SIZE
        : /\p{Lu}/u.test(letter)
          ? 8
          : LETTER_WIDTH),
    0,
  );
}

/** The width in pixels of each of this many bars across a plot. */
export function barWidth(plotWidth: number, bars: number): number {
  return Math.min(WIDEST_BAR, (0.72 * (plotWidth - SIDE_MARGINS)) / bars);
}

/** Ticks at whole ranks only. */
export function rankTicks(highest: number): Plot.ScaleOptions {
  const step = [1, 2, 5, 10, 20].find((size) => highest / size <= 12) ?? 50;
  const ticks = Array.from({ length: Math.floor(highest / step) }, (_, at) => (at + 1) * step);
  return { ticks, tickFormat: 'd' };
}
