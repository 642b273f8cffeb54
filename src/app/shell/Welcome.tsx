import { ImageUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { CommandButton } from '../editor/CommandButton.tsx';
import { openCommand } from './commands.tsx';
import { SampleList } from './SampleList.tsx';
import './welcome.css';

export function Welcome(): ReactNode {
  return (
    <main className="welcome">
      <h2>Principal components of any region of an image, or any table with holes in it.</h2>
      <div className="drop-zone">
        <ImageUp aria-hidden />
        <p>Drop or paste an image, an image with its mask, a stack or a table</p>
        <CommandButton
          command={{ ...openCommand, label: 'Choose files', icon: undefined }}
          variant="primary"
        />
        <p className="hint">PNG, JPEG, TIFF, DICOM, HEIC, NumPy, NetCDF, CSV, Excel and more</p>
      </div>
      <h3>Or start from a sample</h3>
      <SampleList />
      <p className="hint">
        Your files stay on this device. This is a research tool, not a medical device.
      </p>
    </main>
  );
}
