"""NIfTI by nibabel, Netpbm by Pillow, and NRRD as its specification lays it out."""
import gzip
from pathlib import Path

import nibabel
import numpy as np
from PIL import Image

from collection import expect, pattern, refuse


def write():
    slices = [pattern("i2", seed=seed) for seed in range(4)]
    series = np.stack(slices).reshape(2, 2, *slices[0].shape).T
    for name, kind, order in [
        ("series.nii", nibabel.Nifti1Image, "<"),
        ("series-big.nii.gz", nibabel.Nifti1Image, ">"),
        ("series-2.nii", nibabel.Nifti2Image, ">"),
    ]:
        image = kind(series, np.eye(4), kind.header_class(endianness=order), dtype="i2")
        image.header.set_slope_inter(0.5, -3)
        image.header.extensions.append(nibabel.nifti1.Nifti1Extension("comment", b"A comment"))
        nibabel.save(image, name)
        expect(name, *(0.5 * own - 3 for own in slices))
    nibabel.save(nibabel.Nifti1Image(pattern("f4").T[None], np.eye(4)), "sagittal.nii")
    expect("sagittal.nii", pattern("f4"))
    nibabel.save(nibabel.Nifti1Image(pattern("f4").astype("c8"), np.eye(4)), "complex.nii")
    refuse("complex.nii", "data type 32")

    for name, array, truth in [
        ("grey.pgm", pattern(), pattern()),
        ("deep.pgm", pattern("u2").astype("i4"), pattern("u2")),
        ("colour.ppm", pattern("u1", 3), pattern("u1", 3)),
        ("bits.pbm", pattern() > 99, 255 * (pattern() > 99)),
    ]:
        Image.fromarray(array).save(name)
        expect(name, truth)

    def nrrd(name, array, fields, data):
        sizes = " ".join(map(str, array.shape[::-1]))
        head = f"NRRD0004\n# A comment\ndimension: {array.ndim}\nsizes: {sizes}\n{fields}\n\n"
        Path(name).write_bytes(head.encode() + data)

    volume, colour = np.stack(slices).astype(">i2"), pattern("u1", 3)
    packed = gzip.compress(volume.tobytes(), mtime=0)
    nrrd("volume.nrrd", volume, "type: signed short\nendian: big\nencoding: gz", packed)
    expect("volume.nrrd", *slices)
    fields = "type: uchar\nkinds: RGB-color domain domain\nencoding: raw\nbyte skip: -1"
    nrrd("colour.nrrd", colour, fields, b"skipped" + colour.tobytes())
    expect("colour.nrrd", colour)
    text = " ".join(map(str, slices[0].flat)).encode()
    nrrd("text.nrrd", slices[0], "type: int16_t\nencoding: ASCII", text + b"\n")
    expect("text.nrrd", slices[0])
    nrrd("detached.nhdr", colour, "type: uchar\nencoding: raw\ndata file: a.raw", b"")
    refuse("detached.nhdr", "in another file")
    nrrd("bzip2.nrrd", colour, "type: uchar\nencoding: bzip2", b"BZh")
    refuse("bzip2.nrrd", "bzip2 encoding")
