import type { ReactNode } from 'react';
import type { ChannelFit } from '../../../analysis/image/types.ts';
import { useDoc } from '../../editor/hooks.ts';
import { DisplayPanel, WindowControls } from '../../panels/DisplayPanel.tsx';
import { ModelPanel } from '../../panels/ModelPanel.tsx';
import {
  EXPLAINED,
  NUMBERS,
  RANK,
  ResultPanel,
  RMSE,
  type Figure,
} from '../../panels/ResultPanel.tsx';
import { useStore } from '../../state/store.ts';
import { ImageSource } from './source.ts';

const PSNR: Figure<ChannelFit> = {
  label: 'PSNR, dB',
  meaning: 'The peak signal-to-noise ratio; higher is closer',
  of: ({ psnr }) => (Number.isFinite(psnr) ? psnr.toFixed(1) : '∞'),
};

export function ImagePanel(): ReactNode {
  const doc = useDoc(ImageSource);
  const fit = useStore(doc, ({ result }) => result?.detail);
  return (
    <>
      <ModelPanel />
      {fit && (
        <ResultPanel
          channels={fit.channels}
          figures={[RANK, RMSE, PSNR, EXPLAINED, NUMBERS]}
          warnings={fit.warnings}
        />
      )}
      <DisplayPanel>
        <WindowControls image={doc.source.image} />
      </DisplayPanel>
    </>
  );
}
