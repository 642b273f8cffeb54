import { useCallback, type ReactNode } from 'react';
import { EXTRA_EXPORTS } from '../../../analysis/image/extra-exports.ts';
import type { Item } from './plan.ts';

function Outline({ picture }: { picture: Blob }): ReactNode {
  const show = useCallback(
    (image: HTMLImageElement) => {
      const address = (image.src = URL.createObjectURL(picture));
      return () => URL.revokeObjectURL(address);
    },
    [picture],
  );
  return <img ref={show} alt="" loading="lazy" />;
}

interface Props {
  items: Item[];
  onOpen: (item: Item) => void;
}

/** Every image with its outline, to check at a glance. */
export function ContactSheet({ items, onOpen }: Props): ReactNode {
  return (
    <div className="contact-sheet">
      <p className="hint">
        Outlined by a model, except where there is a mask. Open an image to correct it.
      </p>
      <ul aria-label="Outlines">
        {items.map((item) => {
          const { image, folder, files, row, mask, corrected } = item;
          const picture = files?.[EXTRA_EXPORTS.outline.file];
          const origin = corrected ? 'corrected' : mask && 'from its mask';
          return (
            <li key={folder}>
              <button type="button" data-status={row?.status} onClick={() => onOpen(item)}>
                {picture ? (
                  <Outline picture={picture} />
                ) : (
                  <span>{row?.message ?? 'Waiting…'}</span>
                )}
                <b>{image.name}</b>
                {origin && <small className="hint">{origin}</small>}
              </button>
            </li>
          );
        })}
      </ul>
    </div>
  );
}
