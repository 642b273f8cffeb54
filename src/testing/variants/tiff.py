import numpy as np
import tifffile
from PIL import Image, ImageOps

from collection import expect, pattern, refuse, run


def case(name, array, *frames, facts={}, **options):
    tifffile.imwrite(f"{name}.tif", array, **options)
    expect(f"{name}.tif", *(frames or [array]), **facts)


def recode(source, flags, *frames, **options):
    name = f"{source}{flags.replace(' ', '').replace(':', '-')}.tif"
    run(f"tiffcp {flags} {source}.tif {name}")
    expect(name, *(frames or [np.asarray(Image.open(name).convert("RGB"))]), **options)


def write():
    write_numbers()
    write_colours()
    write_bilevel()
    write_pages()


def write_numbers():
    for dtype in "u1 i1 u2 i2 u4 i4 i8 f2 f4 f8".split():
        array = pattern(dtype)
        case(dtype, array)
        case(f"{dtype}-big-tiled", array, byteorder=">", tile=(16, 16), compression="zlib")
        if dtype[0] != "f":
            recode(dtype, "-B -c lzw:2 -r 5", array)
        else:
            recode(dtype, "-c zip:3 -r 5", array)
    for flags in [
        "-c packbits",
        "-c zstd:2",
        "-8 -c lzw",
        "-8 -B -t -w 16 -l 16",
        "-f lsb2msb -c lzw",
    ]:
        recode("u2", flags, pattern("u2"))
    recode("f4", "-c lzw:2", pattern("f4"))
    noise = np.random.default_rng(0).integers(0, 256, (70, 90), "u1")
    case("noise", noise)
    recode("noise", "-c lzw", noise)

    for bits in (2, 4, 10, 12):
        values = pattern("u2", bits=bits)
        Image.fromarray(np.rint(values * (65535 / (2**bits - 1))).astype("u2")).save("deep.png")
        run(f"convert deep.png -depth {bits} -type Grayscale {bits}-bit.tif")
        # ImageMagick rounds a little as it lowers the depth.
        expect(f"{bits}-bit.tif", values * (255 // (2**bits - 1) or 1), tolerance=2 * (bits > 8))
    case("white-is-zero", pattern("u2"), photometric="miniswhite", facts=dict(inverted=True))

    run("tiffcp -c lzma u1.tif lzma.tif")
    refuse("lzma.tif", "LZMA compression")
    tifffile.imwrite("complex.tif", np.zeros((4, 5), "c8"))
    refuse("complex.tif", "complex numbers")


def write_colours():
    for dtype in ("u1", "u2", "f4"):
        rgb = pattern(dtype, 3)
        planes = np.moveaxis(rgb, 2, 0)
        case(f"rgb-{dtype}", rgb, photometric="rgb")
        case(
            f"planar-{dtype}",
            planes,
            rgb,
            photometric="rgb",
            planarconfig="separate",
            byteorder=">",
        )
        recode(f"rgb-{dtype}", "-t -w 16 -l 16 -c lzw:" + ("3" if dtype == "f4" else "2"), rgb)
    rgb = pattern("u1", 3)
    recode("planar-u1", "-t -w 16 -l 16 -c zip:2", rgb)
    for source, flags in [
        ("rgb-u1", "-c jpeg -r 16"),
        ("rgb-u1", "-c jpeg:r -r 8"),
        ("u1", "-c jpeg -t -w 16 -l 16"),
    ]:
        recode(source, flags, tolerance=1)
    case("rgba", pattern("u1", 4), photometric="rgb", extrasamples=["unassalpha"])
    case("grey-alpha", pattern("u1", 2), photometric="minisblack", extrasamples=["unassalpha"])

    for mode, tolerance in [("P", 0), ("CMYK", 1), ("YCbCr", 2)]:
        image = (
            Image.fromarray(pattern("u1", 4), mode)
            if mode == "CMYK"
            else Image.fromarray(rgb).convert(mode)
        )
        image.save(f"{mode}.tif")
        expect(f"{mode}.tif", np.asarray(image.convert("RGB")), tolerance=tolerance)
    Image.fromarray(rgb, "LAB").save("lab.tif")
    refuse("lab.tif", "Lab colour")

    turned = Image.fromarray(pattern())
    turned.getexif()[274] = 6
    case(
        "turned",
        pattern(),
        np.asarray(ImageOps.exif_transpose(turned)),
        extratags=[(274, "H", 1, 6)],
    )


def write_bilevel():
    bits = pattern(noise=0.2) > 128
    wide = np.repeat(bits[:4, :20], 150, axis=1)
    for name, array in [("bilevel", bits), ("wide", wide)]:
        case(name, array, 255 * array, facts=dict(inverted=True))
        for flags in ["-c g3", "-c g3:2d:fill", "-c g4 -r 7", "-c g4 -f lsb2msb"]:
            recode(name, flags, 255 * array)
    Image.fromarray(bits).save("huffman.tif", compression="tiff_ccitt")
    expect("huffman.tif", 255 * bits, inverted=False)


def write_pages():
    stack = np.stack([pattern("u2", seed=seed) for seed in range(3)])
    case("pages", stack, *stack, photometric="minisblack")
    case("channels", np.dstack(stack), *stack, photometric="minisblack", planarconfig="contig")
    case("planar-channels", stack, *stack, photometric="minisblack", planarconfig="separate")
    imagej = dict(imagej=True, truncate=True, metadata=dict(min=100, max=9000))
    case("imagej-stack", stack, *stack, facts=dict(window=[100, 9000]), **imagej)
    with tifffile.TiffWriter("thumbnail-first.tif") as file:
        file.write(stack[0, ::2, ::2], subfiletype=1)
        file.write(stack[0])
    expect("thumbnail-first.tif", stack[0])
    tifffile.imwrite("raw.dng", stack[0], extratags=[(50706, "B", 4, (1, 4, 0, 0))])
    refuse("raw.dng", "raw format")
