/** A column of text that names the rows. */
export interface LabelColumn {
  heading: string;
  labels: string[];
}

/** Numbers with named rows and columns. Labels may repeat. Dates are written as 2020-05-01. */
export interface Table {
  rows: number;
  columns: number;
  /** Row-major. NaN is a missing cell. */
  values: Float64Array;
  /** At least one: rows that the file does not name are numbered. */
  labelColumns: LabelColumn[];
  columnLabels: string[];
}

/** Each row's name: its labels, joined where it has several. */
export function rowLabels({ rows, labelColumns }: Pick<Table, 'rows' | 'labelColumns'>): string[] {
  return Array.from({ length: rows }, (_, row) => {
    const parts = labelColumns.map(({ labels }) => labels[row]).filter(Boolean);
    return parts.join(', ') || `Row ${row + 1}`;
  });
}

export interface ReadTable {
  table: Table;
  /** Every guess that the user may want to correct, each with its line and its remedy. */
  notes: string[];
}

/** Labels that tell the rows apart: one that repeats gets its row's number. */
export function rowNames(table: Pick<Table, 'rows' | 'labelColumns'>): string[] {
  const labels = rowLabels(table);
  const uses = new Map<string, number>();
  for (const text of labels) uses.set(text, (uses.get(text) ?? 0) + 1);
  return labels.map((text, row) => (uses.get(text) === 1 ? text : `${text} (${row + 1})`));
}
