import { isBlank, isNumber, textOf } from './cells.ts';
import type { ColumnKind } from './numeric-header.ts';
import type { Line, Span } from './sheet.ts';

/** The merged cells of a line that each head some of the columns of values. A title heads them all. */
function groupsOn({ line, cells }: Line, spans: Span[], kinds: ColumnKind[]): Span[] {
  const isValues = (kind: ColumnKind): boolean => kind === 'numbers' || kind === 'answers';
  const [first, last] = [kinds.findIndex(isValues), kinds.findLastIndex(isValues)];
  const groups = spans.filter(
    ({ line: other, from, to }) => other === line && kinds.slice(from, to + 1).some(isValues),
  );
  const isTitle = groups.some(
    ({ from, to }) =>
      (from <= first && to >= last) || (from === 0 && cells.slice(1).every(isBlank)),
  );
  return isTitle ? [] : groups;
}

/** The line of headings below the lines of merged cells that group them, if there are any. */
export function findGroupedHeader(
  lines: Line[],
  spans: Span[],
  kinds: ColumnKind[],
): Line | undefined {
  const isGrouping = (line: Line): boolean => groupsOn(line, spans, kinds).length > 0;
  const holdsNumbers = ({ cells }: Line): boolean =>
    cells.filter(isNumber).length > cells.length / 2;
  const start = lines.findIndex((line) => isGrouping(line) || holdsNumbers(line));
  if (start < 0 || !isGrouping(lines[start])) return undefined;
  // Below a full line of headings, a merged cell is a remark among the values.
  if (lines.slice(0, start).some(({ cells }) => !cells.slice(1).some(isBlank))) return undefined;
  const end = lines.findIndex((line, at) => at > start && !isGrouping(line));
  if (end < 0) return undefined;
  const [groups, next] = [lines[end - 1], lines[end]];
  const labels = kinds.flatMap((kind, column) => (kind === 'text' ? [column] : []));
  const isNewRow = labels.some(
    (at) =>
      !isBlank(next.cells[at]) && !isBlank(groups.cells[at]) && next.cells[at] !== groups.cells[at],
  );
  return holdsNumbers(next) && (isNewRow || labels.length === 0) ? groups : next;
}

/** Each heading after those of the merged cells above it, and the lines that gave them. */
export function withGroups(
  header: Line,
  lines: Line[],
  spans: Span[],
  kinds: ColumnKind[],
): { headings: string[]; lines: number[] } | undefined {
  const stack = [header];
  for (const above of lines.toReversed()) {
    if (above.line === stack[0].line - 1 && groupsOn(above, spans, kinds).length > 0)
      stack.unshift(above);
  }
  if (groupsOn(stack[0], spans, kinds).length === 0) return undefined;
  const tiers = stack.map((line) => {
    const texts = line.cells.map(textOf);
    for (const { from, to } of groupsOn(line, spans, kinds)) texts.fill(texts[from], from, to + 1);
    return texts;
  });
  const headings = header.cells.map((_, column) =>
    tiers
      .map((texts) => texts[column])
      .filter((text, tier, all) => text && text !== all[tier - 1])
      .join(' '),
  );
  return { headings, lines: stack.map(({ line }) => line) };
}
