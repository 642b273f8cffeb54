import { useEffect, useState, type ReactNode } from 'react';
import type { Image } from '../../formats/image.ts';
import { thumbnailOf, type Thumbnail } from '../../formats/thumbnail.ts';
import { pool } from '../../workers/browser-pool.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { showDialog } from '../ui/dialogs.tsx';
import { formatCount } from '../ui/format.ts';
import { Notice } from '../ui/Notice.tsx';
import { messageOf } from '../ui/notices.ts';
import { Slider } from '../ui/Slider.tsx';
import { Preview } from './Preview.tsx';

interface Shown {
  frame: number;
  picture?: Thumbnail;
  problem?: string;
}

/** Reads one frame at a time, and skips those that the slider has passed meanwhile. */
function useFramePreview(file: File, current: Image, wanted: number): Shown {
  const [shown, setShown] = useState<Shown>(() => ({
    frame: current.frame,
    picture: thumbnailOf(current),
  }));
  const [frame, setFrame] = useState(current.frame);
  if (frame === shown.frame && frame !== wanted) setFrame(wanted);
  const isLoaded = frame === shown.frame;
  useEffect(() => {
    if (isLoaded) return;
    pool.run('read.thumbnail', { file, frame }, { urgent: true }).then(
      (picture) => setShown({ frame, picture }),
      (error: unknown) => setShown({ frame, problem: messageOf(error) }),
    );
  }, [file, frame, isLoaded]);
  return shown;
}

interface Props {
  file: File;
  current: Image;
  close: (frame?: number) => void;
}

function FrameDialog({ file, current, close }: Props): ReactNode {
  const [frame, setFrame] = useState(current.frame);
  const { picture, problem, frame: shownFrame } = useFramePreview(file, current, frame);
  const actions = (
    <>
      <Button label="Cancel" onClick={() => close()} />
      <Button
        label={`Open frame ${frame + 1}`}
        variant="primary"
        disabled={Boolean(problem)}
        data-autofocus
        onClick={() => close(frame)}
      />
    </>
  );
  return (
    <Dialog title="Choose a frame" actions={actions} onClose={close}>
      <p className="file-lead">
        {file.name} holds {formatCount(current.frameCount)} frames. One is fitted at a time.
      </p>
      <Preview label={`Frame ${shownFrame + 1}`} picture={picture} />
      <Slider
        label="Frame"
        hint={picture && `${picture.original.width} × ${picture.original.height} pixels`}
        value={frame + 1}
        min={1}
        max={current.frameCount}
        onChange={(number) => setFrame(number - 1)}
      />
      {problem && <Notice tone="error">{problem}</Notice>}
    </Dialog>
  );
}

export function askForFrame(file: File, current: Image): Promise<number | undefined> {
  return showDialog<number>((close) => <FrameDialog file={file} current={current} close={close} />);
}
