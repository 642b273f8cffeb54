import { ArrowLeft } from 'lucide-react';
import { lazy, Suspense, type ReactNode } from 'react';
import { sniff } from '../../../formats/sniff.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Feature, Pane, View } from '../../editor/feature.ts';
import { useDerived, useEditor } from '../../editor/hooks.ts';
import { headOf } from '../../files/head-of.ts';
import { Button } from '../../ui/Button.tsx';
import { LeftStack } from './left-stack.ts';
import type { Content } from './coloured-planes.ts';
import thumbnail from './sea.webp';
import { CohortSource, restoreStack, sourceOf, StackSource } from './source.ts';

/** The formats whose frames are measurements. Those of a GIF, say, are opened one at a time. */
const STACK_FORMATS = ['TIFF', 'DICOM', 'NumPy', 'NIfTI', 'NRRD', 'NetCDF'];

const Layers = lazy(async () => ({ default: (await import('./panes.tsx')).ContentLayers }));
const Legend = lazy(async () => ({ default: (await import('./panes.tsx')).ContentLegend }));

function pane(label: string, content: Content): Pane {
  const loaded = (Part: typeof Layers) => (): ReactNode => (
    <Suspense>
      <Part content={content} />
    </Suspense>
  );
  return { label, Layers: loaded(Layers), Legend: loaded(Legend) };
}

const observed = pane('Observed', 'observed');
const unexplained = pane('Unexplained, all frames', 'unexplained');
const leading = [0, 1, 2].map((index) => pane(`Component ${index + 1}`, index));
const fitted = [pane('Reconstruction', 'fitted'), pane('Difference', 'difference')];

const views: View[] = [
  { id: 'overview', label: 'Overview', panes: [observed, ...leading] },
  { id: 'frames', label: 'Frames', panes: [observed] },
  { id: 'composite', label: 'Composite', panes: [pane('Composite', 'composite')] },
  { id: 'components', label: 'Components', Page: lazy(() => import('./ComponentsPage.tsx')) },
  { id: 'fitted', label: 'Reconstruction', panes: [observed, ...fitted, unexplained] },
  { id: 'unexplained', label: 'Unexplained', panes: [unexplained] },
  { id: 'gaps', label: 'Gaps', panes: [observed, pane('Filled', 'filled')] },
];

async function openIfStack(editor: Editor, files: File[]): Promise<boolean> {
  const formats = await Promise.all(
    files.slice(0, 2).map(async (file) => sniff(await headOf(file))),
  );
  const mayBe = formats.some(({ format = '' }) => STACK_FORMATS.includes(format));
  if (!mayBe && !editor.doc?.is(StackSource)) return false;
  const { openAsStack } = await import('./open.ts');
  return editor.inOrder(() => openAsStack(editor, files, STACK_FORMATS));
}

function BackToStack(): ReactNode {
  const left = useEditor().part(LeftStack);
  if (!useDerived(() => left.state.left)) return null;
  return (
    <Button
      label="Back to the stack"
      icon={ArrowLeft}
      variant="quiet"
      onClick={() => left.reopen()}
    />
  );
}

export const stackFeature: Feature = {
  samples: [
    {
      label: 'Cloudy sea',
      detail: 'Twelve months, with their gaps filled',
      credit: 'Generated temperatures',
      thumbnail,
      async open(editor) {
        const source = sourceOf('Cloudy sea', await editor.runNow('samples.createCloudySea', {}));
        await editor.open({ source, display: { view: 'gaps', frame: 5 } });
      },
    },
  ],
  openers: [{ order: 5, open: openIfStack }],
  restore: restoreStack,
  Status: BackToStack,
  only: StackSource,
  views,
  exports: async (doc) => (await import('./exports.ts')).stackExports(doc.as(StackSource)),
  exportHint: 'Everything is saved at full resolution, and numbers unrounded.',
  attach(doc) {
    const { source } = doc.as(StackSource);
    const follow = (): void => source.show(source.frameOf(doc.state.display));
    doc.watch(({ display }) => [display.frame], follow);
    follow();
  },
};

export const cohortFeature: Feature = {
  only: CohortSource,
  views: [{ id: 'cohort', label: 'Cohort', Page: lazy(() => import('./CohortPage.tsx')) }],
};

/** Apart, so that the frame slider can stand above the other panels. */
export const stackPanelFeature: Feature = {
  only: StackSource,
  Panel: lazy(() => import('./StackPanel.tsx')),
};
