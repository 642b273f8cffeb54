import { useEffect, useLayoutEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { indices } from '../../../analysis/sampling.ts';
import { clamp } from '../../../region/geometry.ts';
import { formatValue } from '../../ui/format.ts';
import type { TableSource } from './source.ts';
import type { Completion } from './filler.ts';
import { intervalText } from './interval.ts';

const CELL = { width: 88, height: 26 };
/** Row labels get the room that the longest needs, within these bounds. */
const LABEL = { least: 56, most: 140, letter: 7 };

interface Props extends Pick<Completion, 'fill' | 'region'> {
  source: TableSource;
  /** The fill's cell to bring into view. */
  chosen?: number;
}

/** Only the cells in view are in the page, so a table of any size scrolls. */
export function CompletedGrid({ source, region, fill, chosen }: Props): ReactNode {
  const { rows, columns, values, columnLabels } = source.table;
  const labelWidth = useMemo(() => labelWidthFor(source.rowNames), [source]);
  const ref = useRef<HTMLDivElement>(null);
  const [view, setView] = useState({ left: 0, top: 0, width: 0, height: 0 });
  const [hovered, hover] = useState<number>();
  const measure = ({ scrollLeft, scrollTop, clientWidth, clientHeight }: Element): void =>
    setView({ left: scrollLeft, top: scrollTop, width: clientWidth, height: clientHeight });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ target }]) => measure(target));
    if (ref.current) observer.observe(ref.current);
    return () => observer.disconnect();
  }, []);
  useEffect(() => {
    if (chosen === undefined || !ref.current) return;
    const cell = fill.cells[chosen];
    const { clientWidth, clientHeight } = ref.current;
    ref.current.scrollTo(
      ((cell % columns) + 0.5) * CELL.width - (clientWidth - labelWidth) / 2,
      (Math.floor(cell / columns) + 1) * CELL.height - clientHeight / 2,
    );
  }, [chosen, fill, columns, labelWidth]);

  const shownRows = inView(view.top, view.height, CELL.height, rows);
  const shownColumns = inView(view.left, view.width, CELL.width, columns);
  const skipped = { width: labelWidth, marginRight: shownColumns[0] * CELL.width };

  function cellAt(cell: number): ReactNode {
    const at = positionOf(fill.cells, cell);
    const value =
      at !== undefined ? fill.values[at] : region?.data[cell] === 0 ? NaN : values[cell];
    return (
      <div
        key={cell}
        role="cell"
        style={{ width: CELL.width }}
        data-filled={at !== undefined || undefined}
        data-chosen={(at !== undefined && at === chosen) || undefined}
        title={at === undefined ? undefined : `90% interval: ${intervalText(fill, at)}`}
        onPointerEnter={() => hover(at)}
      >
        {formatValue(value)}
      </div>
    );
  }

  const told = hovered ?? chosen;
  const placeOf = (cell: number): string | undefined =>
    source.read({ x: cell % columns, y: Math.floor(cell / columns) })?.place;
  return (
    <div className="completed-grid">
      <div
        ref={ref}
        role="table"
        aria-label="Completed table"
        tabIndex={0}
        onScroll={({ currentTarget }) => measure(currentTarget)}
        onPointerLeave={() => hover(undefined)}
      >
        <div
          style={{
            width: labelWidth + columns * CELL.width,
            height: (rows + 1) * CELL.height,
            lineHeight: `${CELL.height}px`,
          }}
        >
          <div role="row" style={{ height: CELL.height, marginBottom: shownRows[0] * CELL.height }}>
            <div role="columnheader" style={skipped}>
              Row
            </div>
            {shownColumns.map((column) => (
              <div
                key={column}
                role="columnheader"
                style={{ width: CELL.width }}
                title={columnLabels[column]}
              >
                {columnLabels[column]}
              </div>
            ))}
          </div>
          {shownRows.map((row) => (
            <div key={row} role="row" style={{ height: CELL.height }}>
              <div role="rowheader" style={skipped} title={source.rowNames[row]}>
                {source.rowNames[row]}
              </div>
              {shownColumns.map((column) => cellAt(row * columns + column))}
            </div>
          ))}
        </div>
      </div>
      <p className="hint">
        {told !== undefined &&
          `${placeOf(fill.cells[told])}: ${formatValue(fill.values[told])}, with a 90% interval of ${intervalText(fill, told)}`}
      </p>
    </div>
  );
}

function labelWidthFor(names: string[]): number {
  const longest = names.reduce((most, { length }) => Math.max(most, length), 0);
  return clamp(LABEL.letter * (longest + 4), LABEL.least, LABEL.most);
}

function inView(offset: number, extent: number, size: number, count: number): number[] {
  const first = Math.max(0, Math.min(count - 1, Math.floor(offset / size) - 2));
  return indices(Math.min(count - first, Math.ceil(extent / size) + 4)).map((at) => first + at);
}

/** By bisection of the ascending `cells`. */
function positionOf(cells: Uint32Array, cell: number): number | undefined {
  let [low, high] = [0, cells.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (cells[middle] < cell) low = middle + 1;
    else high = middle;
  }
  return cells[low] === cell ? low : undefined;
}
