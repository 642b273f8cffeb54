import Papa from 'papaparse';
import { useEffect, useState, type ReactNode } from 'react';
import type { ExportItem } from '../editor/exports.ts';
import { useDocState } from '../editor/hooks.ts';
import { freshResult } from '../editor/result.ts';
import { formatValue } from '../ui/format.ts';

const LINES = 8;
const COLUMNS = 6;
const HEAD_BYTES = 2 ** 20;

type Preview = { picture: Blob } | { lines: string[][] } | { text: string };

async function previewOf(item: ExportItem): Promise<Preview> {
  const { name, data } = await (item.makePreview ?? item.make)();
  const file = new Blob([data as BlobPart]);
  if (/\.(png|jpg)$/.test(name)) return { picture: file };
  if (!name.endsWith('.csv')) return { text: 'This file has no preview.' };
  const head = await file.slice(0, HEAD_BYTES).text();
  const { data: lines } = Papa.parse<string[]>(head, { preview: LINES, skipEmptyLines: true });
  return { lines: lines.map((line) => line.slice(0, COLUMNS)) };
}

function ImagePreview({ picture, label }: { picture: Blob; label: string }): ReactNode {
  function show(image: HTMLImageElement): () => void {
    const address = (image.src = URL.createObjectURL(picture));
    return () => URL.revokeObjectURL(address);
  }
  return <img ref={show} alt={`Preview of ${label}`} />;
}

function Lines({ lines, label }: { lines: string[][]; label: string }): ReactNode {
  const short = (cell: string): string => (/^-?\d+\.\d{5}/.test(cell) ? formatValue(+cell) : cell);
  return (
    <table aria-label={`Preview of ${label}`}>
      <tbody>
        {lines.map((line, row) => (
          <tr key={row}>
            {line.map((cell, column) => (
              <td key={column}>{short(cell)}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** Shows the file itself, as it will be saved. */
export function ExportPreview({ item }: { item: ExportItem }): ReactNode {
  const waits = useDocState((state) => item.needsResult && !freshResult(state));
  const [made, setMade] = useState<{ item: ExportItem; preview: Preview }>();
  useEffect(() => {
    if (waits) return;
    let wanted = true;
    void previewOf(item)
      // A failure is explained when the file is asked for.
      .catch(() => ({ text: 'There is no preview yet.' }))
      .then((preview) => wanted && setMade({ item, preview }));
    return () => void (wanted = false);
  }, [item, waits]);

  const preview: Preview =
    made?.item === item ? made.preview : { text: waits ? 'Waiting for the fit' : 'Preparing…' };
  return (
    <div className="export-preview">
      {'picture' in preview && <ImagePreview {...preview} label={item.label} />}
      {'lines' in preview && <Lines {...preview} label={item.label} />}
      {'text' in preview && <p className="hint">{preview.text}</p>}
    </div>
  );
}
