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
