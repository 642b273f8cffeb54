import numpy as np
import tifffile
from PIL import Image

from collection import expect_region, run

y, x = np.mgrid[:48, :64]
radius = np.hypot(x - 28, y - 22)
RING = (radius > 7) & (radius < 19)
LABELS = (RING * (1 + (x > 20) + (x > 36))).astype("u1")
WHITE = 255 * RING.astype("u1")


def case(name, image, labels=1, tolerance=0, **options):
    image = image if isinstance(image, Image.Image) else Image.fromarray(image)
    image.save(f"mask-{name}", **options)
    expect_region(f"mask-{name}", RING, labels, tolerance)


def indexed(indices, palette):
    image = Image.fromarray(indices.astype("u1"), "P")
    image.putpalette(palette)
    return image


def write():
    case("0-1.png", RING.astype("u1"))
    case("1-bit.png", RING)
    case("0-3.png", LABELS, 3)
    case("16-bit.png", 300 * LABELS.astype("u2"), 3)
    for extension in ("png", "gif", "bmp", "tif"):
        case(f"0-255.{extension}", WHITE)
    case("lossless.webp", LABELS, 3, lossless=True)
    colours = np.array([[0, 0, 0], [128, 0, 0], [0, 128, 0], [0, 0, 1]], "u1")
    case("colours.png", colours[LABELS], 3)
    case("palette.png", indexed(LABELS, colours.tobytes()), 3)
    case("palette-on-white.png", indexed(RING, [255, 255, 255, 200, 0, 0]))
    case("palette-black-last.png", indexed(~RING, [255, 255, 255, 0, 0, 0]))
    case(
        "palette-clear-last.png",
        indexed((LABELS - 1) % 4, [9, 0, 0, 0, 9, 0, 0, 0, 9, 9, 9, 9]),
        3,
        transparency=3,
    )
    case("black-on-clear.png", np.dstack([0 * WHITE, WHITE]))
    case("white-on-clear-white.png", np.dstack([0 * WHITE + 255] * 3 + [WHITE]))
    case("translucent.png", np.dstack([colours[LABELS], WHITE // 3]), 3)
    case("opaque-alpha.png", np.dstack([WHITE] * 3 + [0 * WHITE + 255]))
    soft = np.clip(0.5 + np.minimum(radius - 7, 19 - radius) / 3 - 1e-3, 0, 1)
    case("soft-edges.png", np.rint(255 * soft).astype("u1"), tolerance=8)
    case("ringing.jpg", WHITE, quality=50)
    case("ringing-labels.jpg", np.array([0, 110, 180, 255], "u1")[LABELS], tolerance=8, quality=90)
    case("ringing-red.jpg", np.dstack([WHITE, 0 * WHITE, 0 * WHITE]), tolerance=8)
    case("ringing.webp", WHITE)

    tifffile.imwrite("mask-booleans.tif", RING)
    run(
        "convert mask-0-255.png -compress Group4 -define quantum:polarity=min-is-white mask-fax.tif"
    )
    for name in ("mask-booleans.tif", "mask-fax.tif"):
        expect_region(name, RING)
    for name, array, labels in [
        ("booleans", RING, 1),
        ("labels", LABELS.astype("i8"), 3),
        ("probabilities", soft, 1),
    ]:
        np.save(f"mask-{name}.npy", array)
        expect_region(f"mask-{name}.npy", RING, labels)
