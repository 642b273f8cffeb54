"""The arrays to be saved, and the record of what each file must be read as."""
import hashlib
import json
import subprocess
import zipfile
from pathlib import Path

import numpy as np

SHAPE = []
index = {}
truths = {}


def pattern(dtype="u1", channels=1, seed=0, bits=None, noise=0.05):
    """A slope with some noise that spans the type's range, and differs under every turn."""
    y, x = np.mgrid[0 : 1 : SHAPE[0] * 1j, 0 : 1 : SHAPE[1] * 1j]
    slopes = [0.7 * x + 0.3 * y, 0.2 * x + 0.8 * (1 - y), 0.5 * (1 - x) + 0.5 * y, x * y, x][
        :channels
    ]
    unit = np.roll(np.dstack(slopes), 3 * seed, axis=1)
    unit = np.clip(unit + noise * np.random.default_rng(seed).normal(size=unit.shape), 0, 1)
    unit = unit[..., 0] if channels == 1 else unit
    dtype = np.dtype(dtype)
    if dtype.kind == "f":
        return (200 * unit - 50).astype("f4" if dtype.itemsize > 2 else dtype).astype(dtype)
    bits = bits or min(8 * dtype.itemsize, 40)
    lowest = -(2 ** (bits - 1)) if dtype.kind == "i" else 0
    return (np.rint(unit * (2**bits - 1)) + lowest).astype(dtype)


def run(command):
    subprocess.run(command, shell=True, check=True, stdout=subprocess.DEVNULL)


def expect(name, *frames, tolerance=0, **facts):
    """Each frame is grey, or has a last axis of grey and alpha, RGB or RGBA. Alpha ends at 255."""
    keys = []
    for frame in frames:
        data = np.moveaxis(np.atleast_3d(frame), 2, 0).astype("<f8").tobytes()
        keys.append(hashlib.sha1(data).hexdigest()[:10])
        truths[keys[-1]] = data
    height, width = np.shape(frames[0])[:2]
    index[name] = dict(width=width, height=height, frames=keys, tolerance=tolerance, facts=facts)


def expect_region(name, region, labels=1, tolerance=0):
    """The tolerance is the number of pixels that may differ."""
    expect(name, region, tolerance=tolerance)
    index[name]["labels"] = labels


def refuse(name, cause):
    index[name] = dict(refusal=cause)


def save(path):
    files = {name: Path(name).read_bytes() for name in index}
    files |= {f"truth/{key}": data for key, data in truths.items()}
    files["index.json"] = json.dumps(index)
    with zipfile.ZipFile(path, "w") as archive:
        for name, data in files.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED, 9)
