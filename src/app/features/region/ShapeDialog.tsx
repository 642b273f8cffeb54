import { useEffect, useId, useRef, useState, type ReactNode, type SyntheticEvent } from 'react';
import { InputError } from '../../../fpca/errors.ts';
import { wholeBox, type Box } from '../../../region/geometry.ts';
import { isEmpty, maskBounds, type Mask } from '../../../region/mask.ts';
import { ellipse, polygon, rasterise, rectangle } from '../../../region/shapes.ts';
import type { OpenDocument } from '../../editor/document.ts';
import { commitPixels, editRegion, select, type Mode } from '../../editor/edits.ts';
import { withPolygon } from '../../editor/regions.ts';
import type { Source } from '../../editor/source.ts';
import { messageOf } from '../../state/errors.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { Field } from '../../ui/Field.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { NumberField } from '../../ui/NumberField.tsx';
import { Select } from '../../ui/Select.tsx';
import { parsePoints } from './parse-points.ts';

const SHAPE_KINDS = ['Rectangle', 'Ellipse', 'Polygon'] as const;
type ShapeKind = (typeof SHAPE_KINDS)[number];

const BOX_LABELS = {
  pixels: { x: 'Left', y: 'Top', width: 'Width', height: 'Height' },
  cells: { x: 'First column', y: 'First row', width: 'Columns', height: 'Rows' },
};

interface BoxProps {
  unit: keyof typeof BOX_LABELS;
  box: Box;
  onChange: (box: Box) => void;
}

function BoxFields({ unit, box, onChange }: BoxProps): ReactNode {
  return (['x', 'y', 'width', 'height'] as const).map((part) => {
    const isPosition = part === 'x' || part === 'y';
    // As in the read-out, a table's rows and columns count from 1.
    const origin = isPosition && unit === 'cells' ? 1 : 0;
    return (
      <NumberField
        key={part}
        label={BOX_LABELS[unit][part]}
        value={box[part] + origin}
        min={isPosition ? undefined : 1}
        onChange={(value) => onChange({ ...box, [part]: value - origin })}
      />
    );
  });
}

function typedMask(shape: ShapeKind, box: Box, corners: string, source: Source): Mask {
  const inBox = shape === 'Ellipse' ? ellipse : rectangle;
  const mask = rasterise(
    shape === 'Polygon' ? polygon([parsePoints(corners)], 'nonzero') : inBox(box),
    source,
  );
  if (!isEmpty(mask)) return mask;
  const size = `${source.width} wide and ${source.height} high`;
  throw new InputError(`This shape covers no part of the ${source.words.whole}, which is ${size}.`);
}

function ShapeDialog(props: { doc: OpenDocument; start: Box; close: () => void }): ReactNode {
  const { doc, close } = props;
  const { source } = doc;
  const [shape, setShape] = useState<ShapeKind>('Rectangle');
  const [box, setBox] = useState(props.start);
  const [corners, setCorners] = useState('');
  const [problem, setProblem] = useState('');
  const form = useRef<HTMLFormElement>(null);
  const formId = useId();
  useEffect(() => {
    const firstNumber = form.current?.querySelector('input');
    firstNumber?.focus();
    firstNumber?.select();
  }, []);

  function apply(mode?: Mode): void {
    try {
      const mask = typedMask(shape, box, corners, source);
      if (shape === 'Polygon') {
        const typed = {
          corners: parsePoints(corners),
          value: mode === 'subtract' ? 0 : 1,
        } as const;
        void doc.inTurn(() =>
          commitPixels(
            doc,
            withPolygon(mode ? doc.state : { regions: [], activeId: 0 }, typed, source),
          ),
        );
      } else if (mode) select(doc, mode, () => mask);
      else void editRegion(doc, () => mask);
      close();
    } catch (error) {
      setProblem(messageOf(error));
    }
  }

  function submit(event: SyntheticEvent): void {
    event.preventDefault();
    apply();
  }

  const actions = (
    <>
      <Button label="Add" onClick={() => apply('add')} />
      <Button label="Subtract" onClick={() => apply('subtract')} />
      <Button label="Use as the region" variant="primary" type="submit" form={formId} />
    </>
  );
  const shapes = SHAPE_KINDS.map((value) => ({ value, label: value }));
  return (
    <Dialog title="Type a shape" actions={actions} onClose={close}>
      <form ref={form} id={formId} className="stack" noValidate onSubmit={submit}>
        <Select label="Shape" value={shape} options={shapes} onChange={setShape} />
        {shape === 'Polygon' ? (
          <Field label="Corners" hint="One x, y to a line, from 0, 0 at the top left.">
            {(control) => (
              <textarea
                {...control}
                rows={6}
                value={corners}
                onChange={(event) => setCorners(event.target.value)}
              />
            )}
          </Field>
        ) : (
          <BoxFields unit={source.cells ? 'cells' : 'pixels'} box={box} onChange={setBox} />
        )}
        {problem && <Notice tone="error">{problem}</Notice>}
      </form>
    </Dialog>
  );
}

export async function askForShape(doc: OpenDocument): Promise<void> {
  const { region } = doc.state;
  const start = (region && maskBounds(region)) ?? wholeBox(doc.source);
  await doc.messages.showDialog((close) => <ShapeDialog doc={doc} start={start} close={close} />);
}
