"""Times NumPy and scikit-learn on the pixels x frames table in a .npy file: stacks.py FILE RANK"""
import sys, time
import numpy as np
from sklearn.decomposition import PCA

frames, rank = np.load(sys.argv[1]), int(sys.argv[2])
table = frames.reshape(len(frames), -1).T


def by_gram():
    centred = table - table.mean(0, dtype=float)
    loadings = np.linalg.eigh(centred.T @ centred)[1][:, -rank:]
    return centred @ loadings


def by_scikit_learn():
    return PCA(rank, random_state=0).fit_transform(table.astype(float))


total = table.var(0, dtype=float).sum()
for name, work in ("NumPy's eigh of the Gram matrix", by_gram), ("scikit-learn's PCA", by_scikit_learn):
    start = time.perf_counter()
    scores = work()
    print(name, time.perf_counter() - start, scores.var(0).sum() / total, sep='\t')
