export interface Setting {
  /** The chance that a cell is missing. */
  tau: number;
  /** Rows, and columns. */
  n: number;
  rank: number;
}

export interface Published extends Setting {
  /** Percent of runs that found the true rank: the paper's Tables 1 and 2. */
  aic: number;
  bic: number;
  cv: number;
  /** The paper's Table 3, for the ranks chosen by BIC and by cross-validation. */
  bicTable3: number;
  cvTable3: number;
  /** The median error on the missing cells of an independent NumPy fit, over 60 runs at the true rank. */
  referenceError: number;
}

// Each line: tau, n, then for ranks 2, 3 and 4 the six figures in the order above.
// prettier-ignore
const FIGURES = [
  [0.1, 30,  3.2, 100, 100,  0.273, 0.273, 0.111, 15.4, 100,  100,  0.262, 0.262, 0.116, 31.3, 100,  100,  0.250, 0.250, 0.121],
  [0.1, 60, 14.6, 100, 100,  0.286, 0.286, 0.106, 12.7, 100,  100,  0.281, 0.281, 0.107, 26.3, 100,  100,  0.275, 0.275, 0.110],
  [0.2, 30,  0.0, 100, 99.9, 0.180, 0.180, 0.113,  5.4, 100,  99.9, 0.171, 0.171, 0.120, 27.1, 100,  100,  0.162, 0.162, 0.127],
  [0.2, 60,  6.7, 100, 100,  0.190, 0.190, 0.106, 27.7, 100,  100,  0.186, 0.186, 0.108, 20.5, 100,  100,  0.181, 0.181, 0.111],
  [0.5, 30,  0.0, 100, 98.0, 0.083, 0.082, 0.125,  0.4, 99.7, 86.7, 0.075, 0.163, 0.141, 18.7, 98.3, 47.1, 0.067, 0.468, 0.166],
  [0.5, 60,  0.0, 100, 100,  0.092, 0.092, 0.110,  1.9, 100,  100,  0.088, 0.088, 0.115, 19.6, 100,  100,  0.084, 0.084, 0.121],
];

export const PUBLISHED: Published[] = FIGURES.flatMap(([tau, n, ...figures]) =>
  [2, 3, 4].map((rank, place) => {
    const [aic, bic, cv, bicTable3, cvTable3, referenceError] = figures.slice(6 * place);
    return { tau, n, rank, aic, bic, cv, bicTable3, cvTable3, referenceError };
  }),
);
