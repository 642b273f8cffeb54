"""Writes variants.zip: known arrays, saved in many ways by other people's encoders.

    python3 make.py [WIDTH HEIGHT OUTPUT]

Needs these Debian packages: python3-pil python3-tifffile python3-pydicom python3-nibabel
libtiff-tools dcmtk libgdcm-tools libjpeg-turbo-progs libavif-bin libheif-examples
libopenjp2-tools imagemagick.
"""
import os
import sys
import tempfile
from pathlib import Path

sys.dont_write_bytecode = True
import collection

here = Path(__file__).parent
width, height, output = sys.argv[1:] or (23, 18, here / "variants.zip")
output = Path(output).resolve()
collection.SHAPE[:] = int(height), int(width)
with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    for module in ("pictures", "tiff", "dicom", "arrays", "volumes", "masks"):
        __import__(module).write()
    collection.save(output)
