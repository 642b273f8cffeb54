import { useEffect, useState, type ReactNode } from 'react';
import { MODEL_EXTENSION, PROJECT_EXTENSION } from '../../../formats/project/signature.ts';
import type { OpenDocument } from '../../editor/document.ts';
import type { ExportItem } from '../../editor/exports.ts';
import { useDoc, useDocState } from '../../editor/hooks.ts';
import { freshResult, type Result } from '../../editor/result.ts';
import { formatCount } from '../../ui/format.ts';
import { modelBytes, projectBytes } from './project-files.ts';

/** Writes the model file to measure it. */
function ModelSize(): ReactNode {
  const doc = useDoc();
  const result = useDocState(freshResult);
  const [measured, setMeasured] = useState<{ result: Result; size: number }>();
  useEffect(() => {
    if (!result) return;
    const controller = new AbortController();
    modelBytes(doc, controller.signal).then(
      ({ length }) => setMeasured({ result, size: length }),
      // A failure is explained when the file is asked for.
      () => {},
    );
    return () => controller.abort();
  }, [doc, result]);
  return measured && measured.result === result && `, ${formatCount(measured.size)} bytes`;
}

export const projectExports = (doc: OpenDocument): ExportItem[] =>
  doc.source.storedFit ? [projectItem(doc), modelItem(doc)] : [projectItem(doc)];

const projectItem = (doc: OpenDocument): ExportItem => ({
  group: 'To open again',
  label: 'Project',
  detail: `${PROJECT_EXTENSION}: data, region${doc.source.storedFit ? ', settings and result' : ' and settings'}`,
  make: async () => ({ name: PROJECT_EXTENSION, data: await projectBytes(doc) }),
});

const modelItem = (doc: OpenDocument): ExportItem => ({
  group: 'To open again',
  label: 'Model',
  detail: (
    <>
      {MODEL_EXTENSION}: region and factors
      <ModelSize />
    </>
  ),
  needsResult: true,
  make: async () => ({ name: MODEL_EXTENSION, data: await modelBytes(doc) }),
});
