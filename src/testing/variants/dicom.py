from pathlib import Path

import numpy as np
from pydicom import dcmread, uid
from pydicom.dataset import Dataset, FileMetaDataset
from pydicom.encaps import encapsulate, encapsulate_extended, generate_pixel_data_frame
from pydicom.pixel_data_handlers import convert_color_space, pack_bits

from collection import expect, pattern, refuse, run

LOSSLESS = {
    "implicit": "dcmconv +ti",
    "big-endian": "dcmconv +tb",
    "deflated": "dcmconv +td",
    "rle": "dcmcrle",
    "jpeg-lossless": "dcmcjpeg +e1",
    "jpeg-ls": "dcmcjpls",
    "jpeg-2000": "gdcmconv --j2k",
}


def item(**fields):
    data = Dataset()
    data.update(fields)
    return data


def save(name, frames, syntax=uid.ExplicitVRLittleEndian, **fields):
    frames = np.asarray(frames)
    bits = fields.get("BitsStored", 8 * frames.itemsize)
    data = item(
        SOPClassUID=uid.SecondaryCaptureImageStorage,
        SOPInstanceUID="1.2.3.4",
        PatientName="Identifying^Name",
        PatientID="Identifying-number",
        NumberOfFrames=len(frames),
        Rows=frames.shape[1],
        Columns=frames.shape[2],
        SamplesPerPixel=3 if frames.ndim == 4 else 1,
        PhotometricInterpretation="RGB" if frames.ndim == 4 else "MONOCHROME2",
        BitsAllocated=8 * frames.itemsize,
        BitsStored=bits,
        HighBit=bits - 1,
        PixelRepresentation=int(frames.dtype.kind == "i"),
        **{"FloatPixelData" if frames.dtype.kind == "f" else "PixelData": frames.tobytes()},
        **({"PlanarConfiguration": 0} if frames.ndim == 4 else {}),
    )
    data.update(fields)
    data.file_meta = FileMetaDataset()
    data.file_meta.TransferSyntaxUID = syntax
    data.is_little_endian, data.is_implicit_VR = True, False
    data.save_as(f"{name}.dcm", write_like_original=False)


def case(name, frames, truth=None, facts={}, **fields):
    save(name, frames, **fields)
    expect(f"{name}.dcm", *(frames if truth is None else truth), **facts)


def recode(source, name, command, frames=None, **options):
    """Without frames, the truth is what DCMTK's own JPEG decoder finds."""
    name = f"{source}-{name}.dcm"
    run(f"{command} {source}.dcm {name}")
    if frames is None:
        run(f"dcmdjpeg {name} decoded.dcm")
        frames = [dcmread("decoded.dcm").pixel_array]
    expect(name, *frames, **options)


def write():
    write_encodings()
    write_grey()
    write_colours()


def write_encodings():
    for source, frames, bits in [
        ("u8", [pattern()], 8),
        ("s12", [pattern("i2", bits=12)], 12),
        ("s16", [pattern("i2")], 16),
        ("stack", [pattern("u2", seed=seed) for seed in range(3)], 16),
        ("rgb8", [pattern("u1", 3)], 8),
        ("rgb16", [pattern("u2", 3)], 16),
    ]:
        case(source, frames, BitsStored=bits)
        for name, command in LOSSLESS.items():
            if (source, name) != ("rgb16", "jpeg-2000"):  # GDCM cannot write it.
                recode(source, name, command, frames)
        if source == "stack":
            recode(source, "fragments", "dcmcjpeg +e1 +fs 1 -ot", frames)
    for predictor in range(2, 8):
        recode("s16", f"predictor-{predictor}", f"dcmcjpeg +el +sv {predictor}", [pattern("i2")])
    for source, frame, raw_format, wrapper in [
        ("rgb16", pattern("u2", 3), "3,16,u", "jp2"),
        ("s8", pattern("i1"), "1,8,s", "j2k"),
    ]:
        Path("frame.rawl").write_bytes(np.moveaxis(np.atleast_3d(frame), 2, 0).tobytes())
        size = f"{frame.shape[1]},{frame.shape[0]}"
        run(f"opj_compress -n 3 -F {size},{raw_format} -i frame.rawl -o frame.{wrapper}")
        stream = encapsulate([Path(f"frame.{wrapper}").read_bytes()], 2)
        case(f"{source}-{wrapper}", [frame], syntax=uid.JPEG2000Lossless, PixelData=stream)
    refuse("s8-j2k.dcm", "a rare kind of JPEG 2000")
    write_restarts()
    recode("u8", "point-transform", "dcmcjpeg +el +pt 2", [pattern() & 252])
    recode("u8", "near-lossless", "dcmcjpls +en +md 2", [pattern()], tolerance=2)
    recode("rgb8", "jpeg-ls-by-sample", "dcmcjpls +is", [pattern("u1", 3)])
    recode("rgb8", "jpeg-ls-planar", "gdcmconv --jpegls", [pattern("u1", 3)])
    recode("u8", "baseline", "dcmcjpeg +eb", tolerance=1)
    recode("rgb8", "baseline", "dcmcjpeg +eb", tolerance=3)
    recode("rgb8", "baseline-rgb", "dcmcjpeg +eb +cr", tolerance=1)
    run("dcmcjpeg +ee +bt s12.dcm 12-bit-jpeg.dcm")
    refuse("12-bit-jpeg.dcm", "12-bit lossy JPEG")

    for name, flag in [("implicit", "+ti"), ("explicit", "+te"), ("big-endian", "+tb")]:
        recode("s16", f"bare-{name}", f"dcmconv -F {flag}", [pattern("i2")])
    Path("no-preamble").write_bytes(Path("s16.dcm").read_bytes()[132:])
    expect("no-preamble", pattern("i2"))


def write_restarts():
    """A lossless scan twice over, with a restart between, behind an extended offset table."""
    stream = next(generate_pixel_data_frame(dcmread("u8-jpeg-lossless.dcm").PixelData))
    height, width = pattern().shape
    rows, scan = stream.index(b"\xff\xc3") + 5, stream.index(b"\xff\xda")
    head = stream[:rows] + (2 * height).to_bytes(2, "big") + stream[rows + 2 : scan]
    interval = b"\xff\xdd\x00\x04" + (height * width).to_bytes(2, "big")
    coded = stream[scan + 10 : stream.rindex(b"\xff\xd9")]
    twice = head + interval + stream[scan : scan + 10] + coded + b"\xff\xd0" + coded + b"\xff\xd9"
    fields = zip(
        ("PixelData", "ExtendedOffsetTable", "ExtendedOffsetTableLengths"),
        encapsulate_extended([twice]),
    )
    case("restarts", [np.vstack([pattern()] * 2)], syntax=uid.JPEGLosslessSV1, **dict(fields))


def write_grey():
    stored = pattern("u2", bits=12)
    ct = dict(BitsStored=12, RescaleSlope=1, RescaleIntercept=-1024)
    window = dict(WindowCenter=[40, 300], WindowWidth=[400, 1500])
    case(
        "rescaled",
        [stored],
        [stored - 1024.0],
        dict(window=[-160, 239], range=[-1024, 3071]),
        **ct,
        **window,
    )
    case("fractional", [stored], [stored * 0.37 + 1.5], RescaleSlope=0.37, RescaleIntercept=1.5)
    case(
        "monochrome1", [stored], facts=dict(inverted=True), PhotometricInterpretation="MONOCHROME1"
    )
    case("overlay-bits", [stored | 0x9000], [stored], BitsStored=12)
    case("high-bit", [stored << 4], [stored], BitsStored=12, HighBit=15)
    case("u32", [pattern("u4")])
    case("float", [pattern("f4")])
    bits = np.stack([pattern(seed=seed) > 128 for seed in range(2)]).astype("u1")
    case(
        "one-bit",
        bits,
        255 * bits,
        BitsAllocated=1,
        BitsStored=1,
        PixelData=pack_bits(bits.ravel()),
    )

    groups = [
        item(PixelValueTransformationSequence=[item(RescaleSlope=slope, RescaleIntercept=-5)])
        for slope in (2, 3)
    ]
    truth = [stored * 2.0 - 5, stored * 3.0 - 5]
    case("enhanced", [stored, stored], truth, PerFrameFunctionalGroupsSequence=groups)
    recode("enhanced", "implicit", "dcmconv +ti", truth)

    entries = np.arange(100, dtype="u2") ** 2
    table = Dataset()
    table.add_new("LUTDescriptor", "US", [100, 50, 16])
    table.add_new("LUTData", "OW", entries.tobytes())
    case(
        "modality-table",
        [pattern()],
        [entries[np.clip(pattern(), 50, 149) - 50]],
        ModalityLUTSequence=[table],
    )


def write_colours():
    rgb = pattern("u1", 3)
    case("planar", [rgb], PlanarConfiguration=1, PixelData=np.moveaxis(rgb, 2, 0).tobytes())
    recode("planar", "jpeg-ls", "dcmcjpls", [rgb])
    ybr = convert_color_space(rgb, "RGB", "YBR_FULL")
    truth = [convert_color_space(ybr, "YBR_FULL", "RGB")]
    case("ybr", [ybr], truth, dict(tolerance=1), PhotometricInterpretation="YBR_FULL")
    for name in ("rle", "jpeg-lossless", "jpeg-2000"):
        recode("ybr", name, LOSSLESS[name], truth, tolerance=1)

    even = ybr[:, : ybr.shape[1] // 2 * 2].copy()
    even[:, 1::2, 1:] = even[:, ::2, 1:]
    pairs = np.dstack([even[:, ::2, 0], even[:, 1::2, 0], even[:, ::2, 1:]])
    truth = [convert_color_space(even, "YBR_FULL", "RGB")]
    case(
        "ybr-422",
        [even],
        truth,
        dict(tolerance=1),
        PhotometricInterpretation="YBR_FULL_422",
        PixelData=pairs.tobytes(),
    )

    palette = np.random.default_rng(0).integers(0, 2**16, (256, 3), "u2")
    fields = {}
    for name, entries in zip(("Red", "Green", "Blue"), palette.T):
        fields[f"{name}PaletteColorLookupTableDescriptor"] = [256, 0, 16]
        fields[f"{name}PaletteColorLookupTableData"] = entries.tobytes()
    case(
        "palette",
        [pattern()],
        [palette[pattern()]],
        PhotometricInterpretation="PALETTE COLOR",
        **fields,
    )
