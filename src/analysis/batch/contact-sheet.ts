import { byInput, type BatchRow } from './batch-summary.ts';

export const CONTACT_SHEET_FILE = 'outlines.html';

const STYLE = `
  :root { color-scheme: light dark; font: 14px/1.4 system-ui, sans-serif }
  body { margin: 24px }
  main { display: grid; gap: 20px; grid-template-columns: repeat(auto-fill, minmax(240px, 1fr)) }
  figure { margin: 0; overflow-wrap: anywhere }
  img { width: 100%; aspect-ratio: 1; object-fit: contain; background: #000 }
  small { display: block; opacity: 0.75 }`;

const escape = (text: string): string =>
  text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** A page that shows `picture` from each row's folder, and why any input has none. */
export function contactSheet(rows: BatchRow[], picture: string): Uint8Array {
  const figures = byInput(rows).map(({ input, folder, message }) => {
    const image = folder
      ? `<img loading="lazy" alt="" src="${encodeURIComponent(folder)}/${picture}">`
      : '';
    const name = escape(folder ?? input.slice(input.lastIndexOf('/') + 1));
    return `<figure>${image}<figcaption>${name}<small>${escape(message)}</small></figcaption></figure>`;
  });
  const page = [
    '<!doctype html><html lang="en"><meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width">',
    `<title>Outlines</title><style>${STYLE}</style>`,
    '<h1>Outlines</h1><main>',
    ...figures,
    '</main></html>\n',
  ];
  return new TextEncoder().encode(page.join('\n'));
}
