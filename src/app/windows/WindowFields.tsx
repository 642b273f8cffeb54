import type { ReactNode } from 'react';
import type { Windows } from '../../analysis/fill/windows.ts';
import type { Box, Size } from '../../region/geometry.ts';
import { NumberInput } from '../ui/NumberField.tsx';
import { typeWindows } from './arrange.ts';
import { useHandling, useWindows } from './store.ts';

const HEADINGS: Record<keyof Box, string> = {
  x: 'Left',
  y: 'Top',
  width: 'Width',
  height: 'Height',
};
const NAMES: Record<keyof Windows, string> = { inner: 'Inner', outer: 'Outer' };

export function WindowFields({ image, fields }: { image: Size; fields: (keyof Box)[] }): ReactNode {
  const windows = useWindows((state) => state.windows);
  const together = useHandling((state) => state.together);
  if (!windows) return null;
  return (
    <table className="window-fields">
      <thead>
        <tr>
          <th scope="col">Window</th>
          {fields.map((field) => (
            <th key={field} scope="col">
              {HEADINGS[field]}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {(['inner', 'outer'] as const).map((window) => (
          <tr key={window}>
            <th scope="row" data-window={window}>
              {NAMES[window]}
            </th>
            {fields.map((field) => (
              <td key={field}>
                <NumberInput
                  aria-label={`${NAMES[window]} ${HEADINGS[field].toLowerCase()}`}
                  value={windows[window][field]}
                  max={2 * Math.max(image.width, image.height)}
                  onChange={(value) =>
                    useWindows.setState({
                      windows: typeWindows(windows, { window, field, value }, image, together),
                    })
                  }
                />
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
