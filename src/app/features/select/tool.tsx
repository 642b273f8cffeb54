import { Bandage, Download, SquareDashedMousePointer, SquarePlus } from 'lucide-react';
import type { ReactNode } from 'react';
import {
  boxBetween,
  cornersOf,
  distance,
  overlaps,
  padBox,
  type Point,
} from '../../../region/geometry.ts';
import type { Drag, Tool, ToolPointer } from '../../canvas/tool.ts';
import { Toolbox } from '../../canvas/toolbox.ts';
import { Viewport } from '../../canvas/viewport.ts';
import { ImageSource } from '../../documents/image/source.ts';
import type { OpenDocument } from '../../editor/document.ts';
import { saveExport } from '../../editor/exports.ts';
import { useDoc, useDocState, usePart } from '../../editor/hooks.ts';
import { Button } from '../../ui/Button.tsx';
import { cutOutItem } from './exports.ts';
import { ObjectCutter } from './object.ts';

/** A press that moves less than this on screen is a click. */
const CLICK_PIXELS = 5;
/** A drag that starts this near the object's box, as a share of its side, is a stroke. */
const NEAR = 0.1;

function press(doc: OpenDocument, { x, y }: ToolPointer): Drag {
  const [toolbox, cutter] = [doc.part(Toolbox), doc.part(ObjectCutter)];
  const [{ mode }, { box }] = [toolbox, cutter];
  const trail: Point[] = [{ x, y }];
  const start = { x, y, width: 1, height: 1 };
  const isStroke =
    box !== null &&
    (mode === 'subtract' || overlaps(start, padBox(box, NEAR * Math.sqrt(box.width * box.height))));
  return {
    move(point) {
      trail.push(point);
      // A sketch is a closed line, so a stroke goes there and back.
      if (isStroke) toolbox.showSketch([...trail, ...trail.toReversed()], mode);
      else toolbox.showSketch(cornersOf(boxBetween(start, point)), 'add');
    },
    finish() {
      const end = trail[trail.length - 1];
      const isClick =
        distance(start, end) * doc.part(Viewport).state.transform.scaleX < CLICK_PIXELS;
      if (!isStroke && !isClick) void cutter.cut(boxBetween(start, end));
      // A click may follow a box whose object is still being cut.
      else if (box || cutter.state.pending)
        void cutter.mark({ points: trail, adds: mode === 'add' });
      else doc.messages.notify('Drag a box around the object first.');
    },
  };
}

function ObjectOptions(): ReactNode {
  const doc = useDoc(ImageSource);
  const cutter = doc.part(ObjectCutter);
  const hasObject = useDocState((state) => cutter.objectIn(state) !== undefined);
  const isBusy = usePart(ObjectCutter, (state) => state.pending > 0);
  const wantsBox = usePart(ObjectCutter, (state) => state.wantsBox);
  function remove(): void {
    doc.changeFill({ subject: 'object' });
    doc.changeDisplay({ view: 'fill' });
  }
  return (
    <>
      {hasObject && (
        <>
          <Button
            label="New box"
            icon={SquarePlus}
            iconOnly
            aria-pressed={wantsBox}
            onClick={() => cutter.askForBox(!wantsBox)}
          />
          <Button label="Remove this object" icon={Bandage} onClick={remove} />
          <Button
            label="Save cut-out"
            iconOnly
            icon={Download}
            onClick={() => doc.messages.attempt(() => saveExport(doc, cutOutItem(doc, true)))}
          />
        </>
      )}
      {isBusy && <progress className="cutting" aria-label="Cutting out the object" />}
    </>
  );
}

export const objectTool: Tool = {
  label: 'Select object',
  icon: SquareDashedMousePointer,
  key: 'g',
  hint: 'Drag a box, then click to correct.',
  hasMode: true,
  visible: (doc) => doc.is(ImageSource),
  press,
  Options: ObjectOptions,
  leave: (doc) => doc.part(ObjectCutter).askForBox(false),
};
