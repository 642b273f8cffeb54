import numpy as np

from collection import expect, pattern, refuse


def case(name, array, *frames, **options):
    np.save(f"{name}.npy", array)
    expect(f"{name}.npy", *(frames or [array]), **options)


def write():
    for dtype in "u1 i1 <u2 >u2 <i2 <u4 >i4 <i8 >i8 <u8 <f2 >f2 <f4 >f4 <f8".split():
        case(dtype.replace("<", "little-").replace(">", "big-"), pattern(dtype))
    case("bool", pattern() > 128)
    holes = pattern("f4")
    holes[1, :3] = np.nan, np.inf, -np.inf
    case("not-finite", holes)

    grey, colour = pattern("u2"), pattern("u1", 3)
    stack = np.stack([pattern("u2", seed=seed) for seed in range(3)])
    case("fortran", np.asfortranarray(grey))
    case("rgb", colour)
    case("rgb-fortran", np.asfortranarray(colour))
    case("rgba", np.dstack([colour, 255 * (colour[..., 0] > 99).astype("u1")]))
    case("spare-axes", grey[None, :, :, None], grey)
    case("stack", stack, *stack)
    case("stack-fortran", np.asfortranarray(stack), *stack)
    case("stack-last", np.dstack(stack[:2]), *stack[:2])
    case("stack-rgb", np.stack([colour, colour[::-1]]), colour, colour[::-1])
    with open("version-3.npy", "wb") as file:
        np.lib.format.write_array(file, grey, version=(3, 0))
    expect("version-3.npy", grey)

    for name, array, cause in [
        ("complex", np.zeros((2, 2), complex), "real numbers"),
        ("objects", np.array([[{}, {}]]), "real numbers"),
        ("records", np.zeros((2, 2), [("a", "f4")]), "real numbers"),
        ("vector", np.zeros(5), "shape is (5)"),
        ("no-rows", np.zeros((0, 5)), "5 × 0 pixels"),
    ]:
        np.save(f"{name}.npy", array)
        refuse(f"{name}.npy", cause)
