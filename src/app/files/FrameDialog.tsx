import { useEffect, useState, type ReactNode } from 'react';
import type { Image } from '../../formats/image.ts';
import { thumbnailOf, type Thumbnail } from '../../formats/thumbnail.ts';
import { useEditor } from '../editor/hooks.ts';
import { messageOf } from '../state/errors.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { formatCount } from '../ui/format.ts';
import { Notice } from '../ui/Notice.tsx';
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
  const editor = useEditor();
  const isLoaded = frame === shown.frame;
  useEffect(() => {
    if (isLoaded) return;
    editor.runNow('read.thumbnail', { file, frame }).then(
      (picture) => setShown({ frame, picture }),
      (error: unknown) => setShown({ frame, problem: messageOf(error) }),
    );
  }, [editor, file, frame, isLoaded]);
  return shown;
}

interface Props {
  file: File;
  current: Image;
  close: (frame?: number) => void;
}

export function FrameDialog({ file, current, close }: Props): ReactNode {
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
