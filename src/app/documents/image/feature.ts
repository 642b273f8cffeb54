import { lazy } from 'react';
import { STANDARD_VIEWS } from '../../canvas/views.tsx';
import type { Feature } from '../../editor/feature.ts';
import { compareView } from './compare.tsx';
import { FrameButton } from './FrameButton.tsx';
import { ImagePanel } from './ImagePanel.tsx';
import { imageSamples } from './samples.ts';
import { ImageSource, restoreImage } from './source.ts';

export const imageFeature: Feature = {
  samples: imageSamples,
  openers: [
    {
      order: 10,
      open: async (editor, files) => {
        if (files.length < 2) return false;
        const { openImageWithMasks } = await import('./open.ts');
        return editor.inOrder(() => openImageWithMasks(editor, files));
      },
    },
    // A file that nothing else takes is read as an image, which explains why it is none.
    {
      order: 100,
      open: async (editor, files) => {
        if (files.length !== 1) return false;
        const { openImageOrMask } = await import('./open.ts');
        await editor.inOrder(() => openImageOrMask(editor, files[0]));
        return true;
      },
    },
  ],
  restore: restoreImage,
  only: ImageSource,
  views: [
    ...STANDARD_VIEWS,
    { id: 'components', label: 'Components', Page: lazy(() => import('./ComponentsPage.tsx')) },
    compareView,
  ],
  Panel: ImagePanel,
  Heading: FrameButton,
  exports: async (doc) => (await import('./exports.ts')).imageExports(doc.as(ImageSource)),
  exportHint: 'Everything is saved at full resolution. Pictures follow the Display settings.',
};
