import { InputError } from '../errors.ts';
import { relaxedSimd, simd } from './compiled.ts';
import { requireSimd } from './support.ts';

type Call<Result> = (...parameters: number[]) => Result;

/** The exports of assembly/index.ts, which documents them. Every address is a number. */
interface Kernels {
  memory: WebAssembly.Memory;
  reserve: Call<number>;
  mark: Call<number>;
  release: Call<void>;
  setDesign: Call<void>;
  prepareLeastSquares: Call<void>;
  leastSquares: Call<number>;
  residualSquares: Call<number>;
  scaleOutside: Call<void>;
  setLikelihood: Call<void>;
  newtonStep: Call<number>;
  insideLoss: Call<number>;
  orthonormalise: Call<void>;
  crossProduct: Call<void>;
  tileResidual: Call<number>;
  addProduct: Call<void>;
  sumRows: Call<void>;
  addToRows: Call<void>;
  multiplyPanels: Call<void>;
  transposePanels: Call<void>;
  solvePosteriors: Call<void>;
  setSingleDesign: Call<void>;
  packRows: Call<void>;
  packColumns: Call<void>;
  scaleSingleOutside: Call<void>;
  singleResidualSquares: Call<number>;
  prepareBands: Call<void>;
  solveBands: Call<number>;
  orthogonaliseRows: Call<void>;
  convolve: Call<void>;
}

interface ArrayKind<View> {
  new (buffer: ArrayBuffer, byteOffset: number, length: number): View;
  BYTES_PER_ELEMENT: number;
}

let compiled: WebAssembly.Module | undefined;
/** Reusing a memory spares the page faults of a fresh one; weakly, so that it can be given back. */
const idle: WeakRef<Machine>[] = [];

/** An instance of the kernels. Its memory is a stack, which `close` empties. */
export class Machine {
  readonly kernels = new WebAssembly.Instance((compiled ??= compile()))
    .exports as unknown as Kernels;
  private readonly bottom = this.kernels.mark();

  static open(): Machine {
    while (idle.length > 0) {
      const machine = idle.pop()?.deref();
      if (machine) return machine;
    }
    return new Machine();
  }

  static with<Result>(work: (machine: Machine) => Result): Result {
    const machine = Machine.open();
    try {
      return work(machine);
    } finally {
      machine.close();
    }
  }

  close(): void {
    this.kernels.release(this.bottom);
    idle.push(new WeakRef(this));
  }

  reserve(bytes: number): number {
    try {
      if (bytes < 2 ** 31) return this.kernels.reserve(bytes) >>> 0;
    } catch (error) {
      if (!(error instanceof WebAssembly.RuntimeError)) throw error;
    }
    throw new InputError('There is not enough memory for this fit. Use a smaller region or table.');
  }

  /** Valid until memory is next reserved, which any kernel may do. */
  view<View>(kind: ArrayKind<View>, address: number, length: number): View {
    return new kind(this.kernels.memory.buffer, address, length);
  }

  write(numbers: Float64Array): number {
    const address = this.reserve(numbers.byteLength);
    this.view(Float64Array, address, numbers.length).set(numbers);
    return address;
  }

  read(address: number, length: number): Float64Array {
    return this.view(Float64Array, address, length).slice();
  }
}

function compile(): WebAssembly.Module {
  requireSimd();
  const relaxed = decode(relaxedSimd);
  return new WebAssembly.Module(WebAssembly.validate(relaxed) ? relaxed : decode(simd));
}

function decode(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
