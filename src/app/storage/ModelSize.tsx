import { useEffect, useState, type ReactNode } from 'react';
import { freshResult, useDocument, type Result } from '../store/document.ts';
import { formatCount } from '../ui/format.ts';
import { modelBytes } from './project-files.ts';

/** Writes the model file to measure it. */
export function ModelSize(): ReactNode {
  const result = useDocument(freshResult);
  const [measured, setMeasured] = useState<{ result: Result; size: number }>();
  useEffect(() => {
    if (!result) return;
    const controller = new AbortController();
    modelBytes(controller.signal).then(
      ({ length }) => setMeasured({ result, size: length }),
      // A failure is explained when the file is asked for.
      () => {},
    );
    return () => controller.abort();
  }, [result]);
  return measured && measured.result === result && `, ${formatCount(measured.size)} bytes`;
}
