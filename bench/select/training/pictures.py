"""Batches to train on: X-rays varied as other hospitals' would be, and pictures of other things."""

import random
import string

import numpy as np
import torch
import torch.nn.functional as F
from PIL import Image, ImageDraw, ImageFilter, ImageFont

from network import SIZE, enlarge

STORED = 192
AXIS = torch.linspace(-1 + 1 / SIZE, 1 - 1 / SIZE, SIZE)
X, Y = AXIS.view(1, 1, 1, -1), AXIS.view(1, 1, -1, 1)
uniform = random.uniform


def between(count, low, high):
    return torch.empty(count, 1, 1, 1).uniform_(low, high)


def sometimes(count, share):
    return (torch.rand(count, 1, 1, 1) < share).float()


def smooth_noise(count, knots, channels=1):
    return enlarge(torch.randn(count, channels, knots, knots), "bicubic")


def as_tensor(picture):
    return torch.from_numpy(np.array(picture, np.float32) / 255)


def draw_clutter():
    """The opacity of burnt-in text, arrows, leads and devices."""
    sheet = Image.new("L", (2 * SIZE, 2 * SIZE))
    pen = ImageDraw.Draw(sheet)
    place = lambda: (uniform(-10, 2 * SIZE), uniform(-10, 2 * SIZE))
    for _ in range(random.randrange(4)):
        word = "".join(random.choices(string.ascii_letters + string.digits, k=random.choice([1, 1, 4, 9])))
        stamp = Image.new("L", (6 * len(word), 11))
        ImageDraw.Draw(stamp).text((0, 0), word, 255, ImageFont.load_default())
        scale = uniform(0.7, 3 if len(word) == 1 else 1.4)
        stamp = stamp.resize((int(stamp.width * scale), int(stamp.height * scale)))
        sheet.paste(255, tuple(map(int, place())), stamp)
    for _ in range(random.randrange(3)):
        t = np.linspace(0, 1, 20)[:, None]
        curve = (1 - t) ** 2 * place() + 2 * t * (1 - t) * place() + t**2 * place()
        pen.line(list(map(tuple, curve)), random.randrange(40, 160), random.choice([1, 2, 3]))
    for _ in range(random.randrange(3)):
        x, y = place()
        shape = random.choice([pen.ellipse, pen.rectangle])
        shape((x, y, x + uniform(4, 32), y + uniform(4, 32)), random.randrange(80, 256))
    return as_tensor(sheet.reduce(2))


def draw_other():
    """A made-up picture that is not a chest: scattered shapes, stripes, a slice of a body, or limbs."""
    grey = lambda low=0, high=256: random.randrange(low, high)
    kind = random.choice(["shapes", "shapes", "stripes", "slice", "slice", "limbs"])
    sheet = Image.new("L", (STORED, STORED), grey() if kind == "shapes" else grey(0, 30))
    pen = ImageDraw.Draw(sheet)

    def oval(x, y, a, b, fill, shape=pen.ellipse):
        shape([STORED * (1 + v) / 2 for v in (x - a, y - b, x + a, y + b)], fill)

    if kind == "shapes":
        for _ in range(random.choice([2, 5, 20, 200])):
            reach = 0.7 * uniform(0.15, 1) ** 2
            sides = reach * uniform(0.3, 1), reach * uniform(0.3, 1)
            oval(uniform(-1, 1), uniform(-1, 1), *sides, grey(), random.choice([pen.ellipse, pen.rectangle]))
    elif kind == "stripes":
        y, x = np.mgrid[:STORED, :STORED] / STORED
        waves = sum(uniform(0, 1) * np.sin(uniform(2, 9) ** 2 * v + uniform(0, 6)) for v in (x, y, x + y))
        sheet = Image.fromarray(np.uint8(128 + 42 * waves))
    elif kind == "slice":
        a, b, tissue, air = uniform(0.6, 1), uniform(0.5, 0.9), grey(90, 220), grey(0, 70)
        oval(0, 0, a, b, tissue)
        for side in (-1, 1):
            oval(side * a * uniform(0.35, 0.45), 0, a * uniform(0.2, 0.4), b * uniform(0.4, 0.8), air)
        oval(uniform(0, 0.15), -b * 0.25, a * uniform(0.1, 0.35), b * uniform(0.2, 0.45), tissue)
        oval(0, b * 0.5, 0.11, 0.11, grey(tissue))
        for _ in range(random.randrange(60)):
            oval(uniform(-a, a) * 0.7, uniform(-b, b) * 0.7, uniform(0, 0.025), uniform(0, 0.025), grey(tissue))
    else:
        for _ in range(random.randrange(1, 6)):
            x, y, a, b = uniform(-0.6, 0.6), uniform(-0.5, 0.5), uniform(0.08, 0.4), uniform(0.6, 2)
            oval(x, y, a, b, grey(60, 140))
            oval(x, y, a / 3, b, grey(170))
            oval(x, y, a / 6, b, grey(130, 200))
    return as_tensor(sheet.filter(ImageFilter.GaussianBlur(uniform(0, 2.5))))


def warp(pictures, zoom, turn, centre, stretch=1.0):
    """Resamples by a random affine map and a smooth bend. Also gives where the source has pixels."""
    count = len(pictures)
    aspect = (0.09 * torch.randn(count, 1, 1, 1)).exp()
    x, y = X * aspect / (zoom * stretch), Y / (aspect * zoom)
    x = x * (1 + 0.05 * torch.randn(count, 1, 1, 1) * Y)
    turned = [x * turn.cos() - y * turn.sin(), x * turn.sin() + y * turn.cos()]
    grid = torch.cat(turned, 1) + centre + 0.022 * smooth_noise(count, 4, 2)
    inside = (grid.abs().amax(1, keepdim=True) < 1).float()
    return F.grid_sample(pictures, grid.permute(0, 2, 3, 1), padding_mode="border", align_corners=False), inside


class Batches:
    def __init__(self, xrays, odds, photos):
        """`xrays` is (count, 3, rows, columns): the picture and its two lungs."""
        self.xrays, self.odds, self.photos = xrays, odds, photos
        self.clutter = torch.stack([draw_clutter() for _ in range(1500)])[:, None]
        self.drawings = torch.stack([draw_other() for _ in range(1500)])[:, None]
        self.grain = torch.randn(200, 1, SIZE, SIZE)

    def pick_xrays(self, count):
        return self.xrays[torch.multinomial(self.odds, count, True)]

    def chests(self, count):
        zoom = between(count, 0.85, 1.15) * (1 - sometimes(count, 0.25) * between(count, 0, 0.4))
        turn = 0.08 * torch.randn(count, 1, 1, 1) * (1 + 1.5 * sometimes(count, 0.1))
        warped, inside = warp(self.pick_xrays(count), zoom, turn, 0.06 * torch.randn(count, 2, 1, 1))
        mirrored = torch.rand(count) < 0.25
        warped[mirrored], inside[mirrored] = warped[mirrored].flip(3)[:, [0, 2, 1]], inside[mirrored].flip(3)
        pictures, lungs = warped[:, :1], warped[:, 1:] * inside
        # Disease makes parts of a lung as white as the tissue around it.
        haze = F.avg_pool2d(F.avg_pool2d(lungs.sum(1, keepdim=True), 4), 3, 1, 1)
        haze = enlarge(haze) * smooth_noise(count, 5).clamp(0, 1)
        pictures = pictures.lerp(between(count, 0.6, 0.9), haze * sometimes(count, 0.3) * between(count, 0, 0.7))
        return pictures, inside, lungs, mirrored.float()

    def other(self):
        kind = random.choice(["photo", "photo", "drawing", "drawing", "noise", "part", "side", "turned", "negative"])
        zoom, turn, centre, stretch = uniform(0.8, 1.3), random.gauss(0, 0.1), [0.0, 0.0], 1.0
        source = self.pick_xrays(1)[:, :1]
        if kind == "photo":
            source, zoom = random.choice(self.photos)[None, None], uniform(1, 1.8) ** 2
            centre = [uniform(-1, 1) * (1 - 1 / zoom) for _ in range(2)]
            turn += random.randrange(4) * np.pi / 2
        elif kind == "drawing":
            source = random.choice(self.drawings)[None]
        elif kind == "noise":
            source = sum(uniform(0, 0.4) ** 2 * smooth_noise(1, knots) for knots in (2, 5, 12, 32)) + 0.5
        elif kind == "part":
            zoom, centre = uniform(2.6, 4), [uniform(-0.7, 0.7), uniform(-0.7, 0.7)]
        elif kind == "side":
            # One lung, widened, stands in for a lateral view, of which the data has none.
            centre, stretch = [random.choice([-1, 1]) * uniform(0.42, 0.6), 0.0], uniform(1.7, 2.3) / zoom
        elif kind == "turned":
            turn += random.randrange(1, 4) * np.pi / 2
        if kind == "negative" or (kind not in ("side", "part") and random.random() < 0.3):
            source = 1 - source
        return warp(source, zoom, torch.tensor(turn), torch.tensor(centre).view(1, 2, 1, 1), stretch)

    def expose(self, pictures, inside):
        """Varies the tone curve, sharpness, lighting, borders, clutter and noise, then standardises."""
        count = len(pictures)
        for step, low, high in ((2, -0.8, 0.7), (16, -0.15, 0.7)):
            blurred = enlarge(F.avg_pool2d(pictures, step))
            pictures = pictures + (pictures - blurred) * between(count, low, high) * sometimes(count, 0.5)
        gamma = (0.35 * torch.randn(count, 1, 1, 1)).exp()
        pictures = (pictures.clamp(1e-3, 1).log() * gamma).exp()
        pictures = pictures + between(count, -0.1, 0.06) * (2 * np.pi * pictures).sin()
        pictures = pictures * (1 + between(count, 0, 0.14) * smooth_noise(count, 3))
        margin = lambda: 1 - between(count, 0, 0.12) * sometimes(count, 0.15)
        framed = ((X > -margin()) & (X < margin())) & ((Y > -margin()) & (Y < margin()))
        shown = torch.maximum(inside, sometimes(count, 0.45)) * framed
        border = (between(count, -1.2, 1.6)).clamp(0, 1)
        pictures = border.lerp(pictures, shown)
        clutter = self.clutter[torch.randint(len(self.clutter), (count,))] * sometimes(count, 0.5)
        pictures = pictures.lerp(sometimes(count, 0.85), clutter)
        grain = self.grain[torch.randint(len(self.grain), (count,))]
        pictures = (pictures + grain * between(count, 0, 0.04) * sometimes(count, 0.4)).clamp(0, 1)
        pictures = pictures - pictures.mean((2, 3), keepdim=True)
        return pictures / (pictures.square().mean((2, 3), keepdim=True).sqrt() + 1e-4)

    def next(self, chests, others):
        """Pictures, the chests first; the chests' lungs; and which of them are mirrored."""
        pictures, inside, lungs, mirrored = self.chests(chests)
        pictures, inside = map(torch.cat, zip((pictures, inside), *(self.other() for _ in range(others))))
        return self.expose(pictures, inside), lungs, mirrored
