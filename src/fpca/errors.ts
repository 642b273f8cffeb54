/** Input that cannot be used. The message names the cause and the remedy, for the user to read. */
export class InputError extends Error {
  override name = 'InputError';
}

/** One cell that cannot be used. `row` and `column` count from 0; the message counts from 1. */
export class CellError extends InputError {
  readonly row: number;
  readonly column: number;
  /** The message without the cell's position, for callers that know its labels. */
  readonly problem: string;

  constructor(row: number, column: number, problem: string) {
    super(`Row ${row + 1}, column ${column + 1}: ${problem}`);
    this.row = row;
    this.column = column;
    this.problem = problem;
  }
}

/** Goes by name, because an error loses its class on the way out of a worker. */
export function isInputError(error: unknown): error is InputError {
  return error instanceof Error && error.name === 'InputError';
}
