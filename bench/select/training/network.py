"""The lung network, and its file. src/analysis/select/lungs/network.ts runs the same layers."""

from functools import cache

import numpy as np
import torch
import torch.nn.functional as F
from torch import nn

SIZE = 128
WIDTHS = [16, 24, 40, 56, 64]


def layer(inputs, outputs, side=3, stride=1):
    convolution = nn.Conv2d(inputs, outputs, side, stride, (side - stride + 1) // 2, bias=False)
    return nn.Sequential(convolution, nn.BatchNorm2d(outputs), nn.ReLU(inplace=True))


@cache
def interpolation(knots, mode):
    return F.interpolate(torch.eye(knots)[None, None], size=(SIZE, knots), mode=mode)[0, 0]


def enlarge(maps, mode="bilinear"):
    """To the input's size, as two products, which are several times faster than `interpolate`."""
    weights = interpolation(maps.shape[-1], mode)
    return weights @ (maps.contiguous() @ weights.T)


class Network(nn.Module):
    """A U-Net with a logit for each side's lung, and two for the picture: a chest, and mirrored."""

    def __init__(self):
        super().__init__()
        pairs = list(zip(WIDTHS, WIDTHS[1:]))
        self.stem = layer(1, WIDTHS[0], 4, 2)
        self.down = nn.ModuleList(nn.Sequential(layer(a, b, 3, 2), layer(b, b)) for a, b in pairs)
        self.verdict = nn.Conv2d(WIDTHS[-1], 2, 1)
        self.up = nn.ModuleList(
            nn.ModuleList([layer(b, a, 1), layer(a, a if a > WIDTHS[0] else 8)]) for a, b in pairs[::-1]
        )
        self.lungs = nn.Conv2d(8, 2, 1)

    def forward(self, pictures, outlined):
        """Only the first `outlined` pictures get lungs."""
        # Sliced with the channels last, so that the gradient keeps that layout.
        first = lambda maps: maps.permute(0, 2, 3, 1)[:outlined].permute(0, 3, 1, 2)
        levels = [self.stem(pictures).contiguous(memory_format=torch.channels_last)]
        for step in self.down:
            levels.append(step(levels[-1]))
        verdict = self.verdict(levels[-1]).mean((2, 3))
        maps = first(levels.pop())
        for narrow, merge in self.up:
            maps = merge(F.interpolate(narrow(maps), scale_factor=2) + first(levels.pop()))
        return enlarge(self.lungs(maps)), verdict


def save_weights(network, path):
    """Each convolution in the order of use, with its batch norm folded in, as little-endian
    half floats: weights by (output, row, column, input), then biases."""
    layers = []
    for module in network.modules():
        if isinstance(module, nn.Conv2d):
            layers.append((module.weight, module.bias))
        elif isinstance(module, nn.BatchNorm2d):
            gain = module.weight / (module.running_var + module.eps).sqrt()
            layers[-1] = (layers[-1][0] * gain.view(-1, 1, 1, 1), module.bias - gain * module.running_mean)
    parts = [part.flatten() for weight, bias in layers for part in (weight.permute(0, 2, 3, 1), bias)]
    np.asarray(torch.cat(parts).detach(), "<f2").tofile(path)
