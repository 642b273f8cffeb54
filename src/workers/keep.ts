/** A field of a job's input that stays in the worker. */
export class Kept<Value> {
  readonly value: Value;
  readonly id: number;

  constructor(value: Value, id: number) {
    this.value = value;
    this.id = id;
  }
}

/** A job's input, any field of which may be wrapped in `keep`. */
export type Keepable<Input> = { [Field in keyof Input]: Input[Field] | Kept<Input[Field]> };

const ids = new WeakMap<object, number>();
let lastId = 0;

/**
 * Marks a large field of a job's input, such as an image, to be sent to each worker once. A worker
 * holds the latest value of each field name, so memory stays flat. The value must never change.
 */
export function keep<Value extends object>(value: Value): Kept<Value> {
  const id = ids.get(value) ?? ++lastId;
  ids.set(value, id);
  return new Kept(value, id);
}
