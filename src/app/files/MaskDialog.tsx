import { useMemo, useState, type ReactNode } from 'react';
import { regionOf, sizeMismatch, type MaskFile } from '../../formats/mask-file.ts';
import type { MaskTarget } from '../../formats/masks/label.ts';
import type { Thumbnail } from '../../formats/thumbnail.ts';
import { withoutFlags } from '../../formats/wording.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { Notice } from '../ui/Notice.tsx';
import { LabelList } from './LabelList.tsx';
import { Preview } from './Preview.tsx';

const TINT = [34, 184, 207];

/** The chosen labels where they would lie on the image. */
function overlay(picture: Thumbnail, file: MaskFile, labels: number[]): Thumbnail {
  const { data } = regionOf(file, picture, { labels, scale: true });
  const rgba = picture.rgba.map((level, i) => {
    if (!data[i >> 2]) return level;
    return i % 4 === 3 ? 255 : (level + TINT[i % 4]) / 2;
  });
  return { ...picture, rgba };
}

interface Reading {
  label: string;
  choices: Pick<MaskTarget, 'drawnOn' | 'runOrder'>;
}

/** The ways to overrule a guess, or to take that back. */
export function otherReadings({ notes, width, height }: MaskFile, image: MaskTarget): Reading[] {
  const offers = (flag: string): boolean => notes.some((note) => note.includes(flag));
  const liesOnItsSide =
    (image.orientation ?? 1) > 4 && width === image.height && height === image.width;
  const readings: (Reading | false)[] = [
    (offers('--mask-order') || image.runOrder === 'columns') && {
      label: 'Read along the rows',
      choices: { runOrder: 'rows' },
    },
    image.runOrder === 'rows' && {
      label: 'Read down the columns',
      choices: { runOrder: 'columns' },
    },
    image.drawnOn === 'stored'
      ? { label: 'Turn the mask back', choices: { drawnOn: undefined } }
      : (offers('--mask-orientation') || liesOnItsSide) && {
          label: 'Turn the mask too',
          choices: { drawnOn: 'stored' },
        },
  ];
  return readings.filter((reading) => reading !== false);
}

interface Props {
  file: MaskFile;
  thumbnail: Thumbnail;
  readings: Reading[];
  close: (answer?: number[] | Reading['choices']) => void;
}

/** Closes with the indices of the chosen labels, which also agrees to any scaling, or with another reading. */
export function MaskDialog({ file, thumbnail, readings, close }: Props): ReactNode {
  const [chosen, setChosen] = useState(() =>
    file.labels.flatMap(({ omitted }, index) => (omitted ? [] : [index])),
  );
  const preview = useMemo(() => overlay(thumbnail, file, chosen), [thumbnail, file, chosen]);
  const mismatch = sizeMismatch(file, thumbnail.original);
  const actions = (
    <>
      {readings.map(({ label, choices }) => (
        <Button key={label} label={label} onClick={() => close(choices)} />
      ))}
      <Button label="Cancel" onClick={() => close()} />
      <Button
        label={mismatch ? 'Scale to fit' : 'Use as the region'}
        variant="primary"
        disabled={chosen.length === 0}
        data-autofocus
        onClick={() => close(chosen)}
      />
    </>
  );
  return (
    <Dialog title="Import a mask" actions={actions} onClose={close}>
      {mismatch && <Notice tone="warning">{mismatch} Scaled to fit, it lies as shown.</Notice>}
      <Preview label="The mask on the image" picture={preview} />
      {(file.labels.length > 1 || file.labels[0].omitted) && (
        <LabelList file={file} chosen={chosen} onChange={setChosen} />
      )}
      {file.notes.map((note) => (
        <Notice key={note}>{withoutFlags(note)}</Notice>
      ))}
    </Dialog>
  );
}
