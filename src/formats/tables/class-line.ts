const CLASS_LABEL =
  /^(sample[ _.]?)?(class(es)?|groups?|labels?|conditions?|treatments?|batch|cluster|category|(sub|pheno|geno|cell[ _.]?)?type|tissue|sex|gender|status|outcome|diagnosis|target|response|replicate|y)([ _.]?(ids?|codes?|labels?))?:?$/i;
const FEWEST_CELLS = 4;
const LARGEST_CODE = 20;

export function isClassLabel(label: string): boolean {
  return CLASS_LABEL.test(label);
}

export function isClassCode(value: number): boolean {
  return Number.isInteger(value) && Math.abs(value) <= LARGEST_CODE;
}

/** Whether a line is a few small whole numbers, each for several columns. */
export function holdsClassCodes(values: number[]): boolean {
  const { size } = new Set(values);
  return (
    values.length >= FEWEST_CELLS &&
    size > 1 &&
    size <= values.length / 2 &&
    values.every(isClassCode)
  );
}
