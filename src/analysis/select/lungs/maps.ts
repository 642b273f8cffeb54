import type { Machine } from '../../../fpca/kernels/machine.ts';
import type { Plane } from '../resample.ts';

export interface LayerShape {
  outputs: number;
  size: number;
  stride: number;
}

const OUTPUTS_AT_ONCE = 8;

/** Square feature maps in the kernels' memory, laid out as assembly/convolve.ts says. */
export class Maps {
  readonly side: number;
  readonly channels: number;
  readonly #machine: Machine;
  readonly #address: number;

  constructor(machine: Machine, side: number, channels: number) {
    this.side = side;
    this.channels = channels;
    this.#machine = machine;
    this.#address = machine.reserve(4 * (side + 2) ** 2 * channels);
    this.#values().fill(0);
  }

  static of(machine: Machine, { width: side, values }: Plane): Maps {
    const maps = new Maps(machine, side, 1);
    const own = maps.#values();
    for (let y = 0; y < side; y++)
      own.set(values.subarray(y * side, (y + 1) * side), maps.#at(0, y));
    return maps;
  }

  /** `weights` is by output, row, column and input, and then the biases. Spare outputs are zero. */
  convolve(weights: Float32Array, { outputs, size, stride }: LayerShape, least: number): Maps {
    const machine = this.#machine;
    const channels = OUTPUTS_AT_ONCE * Math.ceil(outputs / OUTPUTS_AT_ONCE);
    const out = new Maps(machine, this.side / stride, channels);
    const length = size * size * this.channels;
    const count = (length + 1) * out.channels;
    const address = machine.reserve(4 * count);
    const byInput = machine.view(Float32Array, address, count).fill(0);
    for (let output = 0; output < outputs; output++) {
      for (let i = 0; i < length; i++)
        byInput[i * out.channels + output] = weights[output * length + i];
    }
    byInput.set(weights.subarray(outputs * length), out.channels * length);
    const layer = [address, out.channels, size, stride];
    machine.kernels.convolve(this.#address, this.channels, ...layer, out.#address, out.side, least);
    return out;
  }

  addEnlarged(half: Maps): void {
    const { side, channels } = this;
    const [values, added] = [this.#values(), half.#values()];
    for (let y = 0; y < side; y++) {
      for (let x = 0; x < side; x++) {
        const to = this.#at(x, y);
        const from = half.#at(x >> 1, y >> 1);
        for (let c = 0; c < channels; c++) values[to + c] += added[from + c];
      }
    }
  }

  plane(channel: number): Plane {
    const { side } = this;
    const [own, values] = [this.#values(), new Float32Array(side * side)];
    for (let y = 0; y < side; y++) {
      for (let x = 0; x < side; x++) values[y * side + x] = own[this.#at(x, y) + channel];
    }
    return { width: side, height: side, values };
  }

  #at(x: number, y: number): number {
    return ((y + 1) * (this.side + 2) + x + 1) * this.channels;
  }

  #values(): Float32Array {
    return this.#machine.view(Float32Array, this.#address, (this.side + 2) ** 2 * this.channels);
  }
}
