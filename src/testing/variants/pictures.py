import struct
from pathlib import Path

import numpy as np
import tifffile
from PIL import Image, ImageCms, ImageOps, ImageSequence

from collection import expect, pattern, refuse, run


def as_pillow_reads(name, mode="RGB", **options):
    frames = ImageSequence.Iterator(Image.open(name))
    expect(
        name,
        *[np.asarray(ImageOps.exif_transpose(frame).convert(mode)) for frame in frames],
        **options,
    )


def write():
    Image.fromarray(pattern("u1", 3)).save("rgb.png")
    Image.fromarray(pattern("u1", 4)).save("rgba.png")
    Image.fromarray(pattern("u1", 3, noise=0)).save("smooth.png")
    Image.fromarray(pattern("u2", noise=0)).save("grey16.png")
    expect("rgba.png", pattern("u1", 4))
    expect("grey16.png", pattern("u2", noise=0))
    write_jpeg()
    write_bmp()
    write_gif_and_webp()
    write_animations()
    write_avif_and_heic()


def write_jpeg():
    rgb = Image.open("rgb.png")
    profile = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    for name, image, options in [
        ("grey", rgb.convert("L"), {}),
        ("progressive", rgb, dict(progressive=True)),
        ("full-chroma", rgb, dict(subsampling=0)),
        ("profile", rgb, dict(icc_profile=profile)),
        ("cmyk", Image.fromarray(pattern("u1", 4), "CMYK"), {}),
    ]:
        image.save(f"{name}.jpg", **options)
        as_pillow_reads(f"{name}.jpg", tolerance=3 if name == "cmyk" else 1)
    for orientation in range(1, 9):
        exif = Image.Exif()
        exif[274] = orientation
        exif[0x8825] = {1: "N", 2: (48.0, 51.0, 30.0), 27: b"Identifying place"}
        for name in [f"turned-{orientation}.jpg"] + ["turned.png", "turned.webp"] * (
            orientation == 7
        ):
            rgb.save(name, exif=exif)
            as_pillow_reads(name, tolerance=1)
    rgb.save("rgb.ppm")
    for name, flags in [
        ("restarts", "-restart 1"),
        ("unconverted", "-rgb"),
        ("chroma-411", "-sample 4x1"),
    ]:
        run(f"cjpeg {flags} -outfile {name}.jpg rgb.ppm")
        as_pillow_reads(f"{name}.jpg", tolerance=1)
    run("convert smooth.png -colorspace CMYK ycck.jpg")
    as_pillow_reads("ycck.jpg", tolerance=4)
    run("cjpeg -arithmetic -outfile arithmetic.jpg rgb.ppm")
    refuse("arithmetic.jpg", "arithmetic")


def write_bmp():
    for mode in ("1", "L", "P", "RGB", "RGBA"):
        Image.open("rgb.png").convert(mode).save(f"{mode}.bmp")
        as_pillow_reads(f"{mode}.bmp")
    for name, flags in [
        ("core", "-colors 200 BMP2:"),
        ("4-bit", "-colors 16 -compress none BMP3:"),
        ("runs", "-colors 100 -compress RLE BMP3:"),
        ("565", "-define bmp:subtype=RGB565 BMP:"),
        ("555", "-define bmp:subtype=RGB555 BMP:"),
    ]:
        run(f"convert rgb.png {flags}{name}.bmp")
        as_pillow_reads(f"{name}.bmp", tolerance=int(name[0] == "5"))

    # No encoder at hand writes these.
    rgba = pattern("u1", 4)
    masks = struct.pack("<4I", 0xFF, 0xFF00, 0xFF0000, 0xFF000000)
    pack_bmp("top-down-alpha.bmp", rgba.shape[1], -rgba.shape[0], 32, 3, masks, b"", rgba.tobytes())
    expect("top-down-alpha.bmp", rgba)
    greys = bytes(level for index in range(16) for level in [10 * index] * 4)
    runs = bytes.fromhex("0312 0003 3450 0000  0002 0200 049f 0001")
    pack_bmp("4-bit-runs.bmp", 6, 2, 4, 2, b"", greys, runs)
    expect("4-bit-runs.bmp", 10 * np.array([[0, 0, 9, 15, 9, 15], [1, 2, 1, 3, 4, 5]]))


def pack_bmp(name, width, height, bits, coding, masks, palette, pixels):
    header = (
        struct.pack("<IiiHHI20x", 40 + len(masks), width, height, 1, bits, coding) + masks + palette
    )
    start = 14 + len(header)
    Path(name).write_bytes(
        struct.pack("<2sI4xI", b"BM", start + len(pixels), start) + header + pixels
    )


def write_gif_and_webp():
    indexed = Image.open("rgb.png").quantize(200)
    indexed.save("interlaced.gif", interlace=True)
    indexed.save("transparent.gif", interlace=False, transparency=3)
    Image.fromarray(pattern() > 128).save("bilevel.gif")
    Image.fromarray(np.random.default_rng(0).integers(0, 256, (70, 90), "u1")).save("noise.gif")
    Image.open("rgb.png").save("lossy.webp")
    Image.open("rgb.png").save("lossless.webp", lossless=True)
    Image.open("rgba.png").save("alpha.webp")
    for (
        name
    ) in "interlaced.gif transparent.gif bilevel.gif noise.gif lossy.webp lossless.webp alpha.webp".split():
        as_pillow_reads(name, "RGBA")


def write_animations():
    """Later frames change a small part, so that encoders store them as patches."""
    frames = [np.asarray(Image.open("rgb.png").quantize(30).convert("RGB"))]
    for step in (1, 2):
        frames.append(frames[-1].copy())
        frames[-1][4 * step : 4 * step + 5, 6 * step : 6 * step + 7] = (255, 0, 90 * step)
    first, *rest = images = [Image.fromarray(frame) for frame in frames]
    for name, options in [
        ("animated.png", {}),
        ("animated.webp", dict(lossless=True, minimize_size=True)),
    ]:
        first.save(name, save_all=True, append_images=rest, **options)
        expect(name, *frames)
    for disposal in (1, 2):
        first.convert("RGBA").save(
            f"disposal-{disposal}.png", save_all=True, append_images=rest, disposal=[0, disposal, 0]
        )
        as_pillow_reads(f"disposal-{disposal}.png", "RGBA")
    first.save("animated-lossy.webp", save_all=True, append_images=rest, minimize_size=True)
    as_pillow_reads("animated-lossy.webp", "RGBA")
    for number, image in enumerate(images):
        image.save(f"frame-{number}.png")
    run("convert frame-?.png -layers optimize animated.gif")
    expect("animated.gif", *frames)


def write_avif_and_heic():
    rgb = pattern("u1", 3)
    for name, flags, truth in [
        ("lossless", "rgb.png", rgb),
        ("alpha", "rgba.png", pattern("u1", 4)),
        ("cropped", "--crop 2,4,20,10 --irot 1 rgb.png", np.rot90(rgb[4:14, 2:22])),
        ("flipped", "--imir 0 --irot 1 rgb.png", np.rot90(rgb)[::-1]),
        ("mirrored", "--imir 1 --irot 3 rgb.png", np.rot90(rgb, 3)[:, ::-1]),
    ]:
        run(f"avifenc -s 9 --lossless {flags} {name}.avif")
        expect(f"{name}.avif", truth)
    grey = pattern("u2", noise=0) / 65535
    for bits in (10, 12):
        run(f"avifenc -s 9 --min 0 --max 0 -d {bits} -y 400 grey16.png {bits}-bit.avif")
        expect(f"{bits}-bit.avif", grey * (2**bits - 1), tolerance=1, range=[0, 2**bits - 1])

    lossless = "heif-enc -L -p chroma=444 --matrix_coefficients=0"
    run(f"{lossless} rgb.png -o rgb.heic; {lossless} rgba.png -o alpha.heic")
    expect("rgb.heic", rgb, tolerance=1)
    expect("alpha.heic", pattern("u1", 4), tolerance=1)
    tifffile.imwrite("rgb16.tif", pattern("u2", 3), photometric="rgb")
    run(f"convert rgb16.tif rgb16.png; {lossless} -b 10 rgb16.png -o 10-bit.heic")
    expect("10-bit.heic", pattern("u2", 3) >> 6, tolerance=1, range=[0, 1023])
