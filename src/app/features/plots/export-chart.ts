import { PAPER, placed, svgElement, type Chart } from './chart.ts';

const PADDING = 20;
const TITLE_HEIGHT = 28;
const PNG_SCALE = 3;

/** A file that stands alone: titled, and dark on white whatever the theme. */
export function chartAsSvg(chart: Chart, title: string, width: number): string {
  const plot = chart(width);
  const size = {
    width: width + 2 * PADDING,
    height: Number(plot.getAttribute('height')) + TITLE_HEIGHT + 2 * PADDING,
  };
  const figure = svgElement(
    'svg',
    {
      ...size,
      viewBox: `0 0 ${size.width} ${size.height}`,
      color: '#1a1f25',
      fill: 'currentColor',
      'font-family': 'Helvetica, Arial, sans-serif',
    },
    svgElement('rect', { ...size, fill: 'white' }),
    svgElement('text', { x: PADDING, y: PADDING + 12, 'font-size': 14, 'font-weight': 700 }, title),
    placed(plot, PADDING, PADDING + TITLE_HEIGHT),
  );
  return new XMLSerializer().serializeToString(figure).replaceAll(`"${PAPER}"`, '"white"');
}

export async function svgAsPng(svg: string): Promise<Blob> {
  const picture = new Image();
  picture.src = URL.createObjectURL(new Blob([svg], { type: 'image/svg+xml' }));
  try {
    await picture.decode();
    const canvas = new OffscreenCanvas(PNG_SCALE * picture.width, PNG_SCALE * picture.height);
    canvas.getContext('2d')?.drawImage(picture, 0, 0, canvas.width, canvas.height);
    return await canvas.convertToBlob();
  } finally {
    URL.revokeObjectURL(picture.src);
  }
}
