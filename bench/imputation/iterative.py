"""Fills each CSV file named with scikit-learn's IterativeImputer, and prints the seconds it took."""
import sys
import time
import warnings

import numpy as np
from sklearn.experimental import enable_iterative_imputer  # noqa: F401
from sklearn.impute import IterativeImputer

warnings.simplefilter("ignore")
for path in sys.argv[1:]:
    table = np.genfromtxt(path, delimiter=",")
    start = time.perf_counter()
    centre, scale = np.nanmean(table, 0), np.nanstd(table, 0)
    filled = centre + scale * IterativeImputer(random_state=0).fit_transform((table - centre) / scale)
    print(time.perf_counter() - start)
    np.savetxt(path + ".filled", filled, delimiter=",")
