import type { ReactNode } from 'react';
import { clipBox, type Box } from '../../../region/geometry.ts';
import { CASING, MODE_COLOURS } from '../../canvas/Guide.tsx';
import { Group, Layer, Rect, Shape, Text } from '../../canvas/konva.ts';
import { Toolbox } from '../../canvas/toolbox.ts';
import { Viewport } from '../../canvas/viewport.ts';
import { useDoc, useDocState, usePart } from '../../editor/hooks.ts';
import { Scanner } from './scanner.ts';
import { windowsTool } from './tool.tsx';

/** As in the region tools: what is fitted, and what is left out. */
const COLOURS = { outer: MODE_COLOURS.add, inner: MODE_COLOURS.subtract };
const HANDLE = 6;
const TAG = { width: 14, height: 14 };
const FINDINGS_MARKED = 5;
/** Of the best score. Anything weaker is black on the map. */
const WEAKEST_MARKED = 0.1;

function Border({
  box,
  colour,
  width = 1.5,
}: {
  box: Box;
  colour: string;
  width?: number;
}): ReactNode {
  return (
    <>
      <Rect {...box} stroke={CASING} strokeWidth={width + 2} strokeScaleEnabled={false} />
      <Rect {...box} stroke={colour} strokeWidth={width} strokeScaleEnabled={false} />
    </>
  );
}

function Handles({ box, colour }: { box: Box; colour: string }): ReactNode {
  const side = HANDLE / usePart(Viewport, (state) => state.transform.scaleX);
  if (Math.min(box.width, box.height) < 3 * side) return null;
  return [0, 1, 2, 3].map((corner) => (
    <Rect
      key={corner}
      x={box.x + (corner % 2) * box.width - side / 2}
      y={box.y + (corner >> 1) * box.height - side / 2}
      width={side}
      height={side}
      fill={colour}
      stroke={CASING}
      strokeWidth={1}
      strokeScaleEnabled={false}
    />
  ));
}

/** With `quiet`, only a hairline round the outer window, so that nothing hides the result. */
export function WindowsLayer({ quiet = false }: { quiet?: boolean }): ReactNode {
  const windows = useDocState((state) =>
    state.fill.subject === 'windows' ? state.fill.windows : null,
  );
  const image = useDoc().source;
  const active = usePart(Toolbox, (state) => state.tool === windowsTool);
  if (!windows) return null;
  return (
    <Layer listening={false}>
      {(quiet ? (['outer'] as const) : (['outer', 'inner'] as const)).map((name) => {
        const look = { box: clipBox(windows[name], image), colour: COLOURS[name] };
        return (
          <Group key={name}>
            <Border {...look} width={quiet ? 1 : undefined} />
            {active && !quiet && <Handles {...look} />}
          </Group>
        );
      })}
    </Layer>
  );
}

/** Tints the object of the finding that the windows are on. */
function FoundObject(): ReactNode {
  const doc = useDoc();
  const object = doc.part(Scanner).objectAt(useDocState((state) => state.fill.windows?.inner));
  if (!object) return null;
  const [{ runs }, { width }] = [object, doc.source];
  return (
    <Shape
      fill={MODE_COLOURS.add}
      opacity={0.45}
      sceneFunc={(context, shape) => {
        context.beginPath();
        for (let i = 0; i < runs.length; i += 2) {
          // A run may go on into the next rows.
          for (let at = runs[i], end = at + runs[i + 1]; at < end; at += width - (at % width)) {
            context.rect(
              at % width,
              Math.floor(at / width),
              Math.min(end - at, width - (at % width)),
              1,
            );
          }
        }
        context.fillShape(shape);
      }}
    />
  );
}

/** The first few findings, numbered as in the list. */
export function FindingsLayer(): ReactNode {
  const findings = usePart(Scanner, (state) => state.done?.scan.findings);
  const marked = findings
    ?.slice(0, FINDINGS_MARKED)
    .filter(({ score }) => score >= WEAKEST_MARKED * findings[0].score);
  const size = 1 / usePart(Viewport, (state) => state.transform.scaleX);
  return (
    <Layer listening={false}>
      <FoundObject />
      {marked?.map(({ inner }, place) => (
        <Group key={place}>
          <Border box={inner} colour="white" width={1} />
          <Group
            x={inner.x}
            y={inner.y}
            scaleX={size}
            scaleY={size}
            offsetX={0.5}
            offsetY={TAG.height}
          >
            <Rect {...TAG} fill="white" cornerRadius={[3, 3, 0, 0]} />
            <Text
              {...TAG}
              text={String(place + 1)}
              fontSize={11}
              fontStyle="bold"
              align="center"
              verticalAlign="middle"
              y={1}
            />
          </Group>
        </Group>
      ))}
    </Layer>
  );
}
