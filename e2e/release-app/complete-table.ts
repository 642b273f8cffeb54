import { fit, predict, type Fit } from 'flexible-pca';

/** The missing cell of a multiplication table, which is 12. */
export async function completeTable(): Promise<string> {
  const table = [
    [1, 2, 3, 4],
    [2, 4, 6, 8],
    [3, 6, 9, NaN],
  ];
  const model: Fit = await fit(table, { rank: 1, tether: 0 });
  return predict(model)[11].toFixed(1);
}

// @ts-expect-error The types know the families.
export const refused = () => fit([[1]], { family: 'weibull' });
