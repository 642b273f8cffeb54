const MOST_NAMED = 5;

/** "row 3", or "columns 1, 2 and 7": lines from 0, by their numbers from 1. */
export function linesNamed(axis: 'rows' | 'columns', lines: number[]): string {
  const numbers = lines.slice(0, MOST_NAMED).map((line) => String(line + 1));
  if (lines.length === 1) return `${axis.slice(0, -1)} ${numbers[0]}`;
  const last = lines.length > MOST_NAMED ? `${lines.length - MOST_NAMED} more` : numbers.pop();
  return `${axis} ${numbers.join(', ')} and ${last}`;
}
