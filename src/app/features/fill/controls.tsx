import type { ReactNode } from 'react';
import type { Windows } from '../../../analysis/fill/windows.ts';
import type { Box } from '../../../region/geometry.ts';
import { useDoc, useDocState, useOption } from '../../editor/hooks.ts';
import { Button } from '../../ui/Button.tsx';
import { NumberInput } from '../../ui/NumberField.tsx';
import { Segmented } from '../../ui/Segmented.tsx';
import { typeWindows } from './arrange.ts';
import { TOGETHER } from './tool.tsx';

const HEADINGS: Record<keyof Box, string> = {
  x: 'Left',
  y: 'Top',
  width: 'Width',
  height: 'Height',
};
const NAMES: Record<keyof Windows, string> = { inner: 'Inner', outer: 'Outer' };

export function WindowFields({ fields }: { fields: (keyof Box)[] }): ReactNode {
  const doc = useDoc();
  const image = doc.source;
  const windows = useDocState((state) => state.fill.windows);
  const [together] = useOption(TOGETHER);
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
                  max={Math.max(image.width, image.height)}
                  onChange={(value) => {
                    doc.changeFill({
                      windows: typeWindows(windows, { window, field, value }, image, together),
                    });
                    doc.commitWindows(windows);
                  }}
                />
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

const METHODS = [
  { value: 'fill', label: 'Seamless fill' },
  { value: 'model', label: 'Model alone' },
] as const;

const METHOD_HINTS = {
  fill: 'A blend of predictions that joins the surroundings smoothly.',
  model: 'The low-rank model as set below, with no blending. It may streak.',
};

export function MethodSwitch(): ReactNode {
  const doc = useDoc();
  const method = useDocState((state) => state.fill.method);
  return (
    <>
      <Segmented
        label="Method"
        value={method}
        options={METHODS}
        onChange={(method) => doc.changeFill({ method })}
      />
      <p className="hint">{METHOD_HINTS[method]}</p>
    </>
  );
}

interface Props {
  /** What is under way, such as "scan". */
  task: string;
  progress: number;
  onCancel: () => void;
}

export function Working({ task, progress, onCancel }: Props): ReactNode {
  return (
    <div className="row working">
      <progress aria-label={`Progress of the ${task}`} value={progress} />
      <Button label="Cancel" aria-label={`Cancel the ${task}`} onClick={onCancel} />
    </div>
  );
}
