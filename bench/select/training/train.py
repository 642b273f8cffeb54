"""Trains the network that finds lungs, on one core. It needs PyTorch, SciPy and Pillow.

    python3 train.py DATA WEIGHTS [STEPS]

DATA is the folder of test data, with `lungs` and `objects`. The patients in held-out.txt and every
second photo are left out, for `npm run bench -- select`. A stopped run resumes from WEIGHTS.checkpoint.
"""

import csv
import random
import sys
import time
from pathlib import Path

import numpy as np
import torch
import torch.nn.functional as F
from PIL import Image
from scipy import ndimage

from network import Network, save_weights
from pictures import STORED, Batches, as_tensor

STEPS, CHESTS, OTHERS = 12000, 12, 4
LEARNING_RATE, WARM_UP = 0.006, 150
ADULT_ODDS = 9


def read_xray(folder, name):
    """The picture, the lung on its left and the lung on its right; None if the mask's lungs touch."""
    picture = as_tensor(Image.open(folder / "images" / f"{name}.jpg").convert("L"))
    parts, _ = ndimage.label(np.array(Image.open(folder / "masks" / f"{name}.png")))
    large = np.flatnonzero(np.bincount(parts.ravel())[1:] > 300) + 1
    if len(large) != 2:
        return None
    lungs = sorted((parts == part for part in large), key=lambda lung: np.nonzero(lung)[1].mean())
    picture = (picture - picture.min()) / (picture.max() - picture.min())
    return torch.stack([picture, *(torch.from_numpy(lung).float() for lung in lungs)])


def read_batches(data):
    held_out = Path(__file__).with_name("held-out.txt").read_text().split()
    with open(data / "lungs" / "index.csv") as index:
        rows = [row for row in csv.DictReader(index) if row["group"] not in held_out]
    read = [(read_xray(data / "lungs", row["name"]), row["source"] != "kermany") for row in rows]
    xrays, adult = zip(*(pair for pair in read if pair[0] is not None))
    print(f"{len(xrays)} X-rays of {len(rows)}, {sum(adult)} of adults", flush=True)
    files = sorted((data / "objects" / "images").iterdir())[::2]
    photos = [as_tensor(Image.open(file).convert("L").resize((STORED, STORED))) for file in files]
    return Batches(torch.stack(xrays), 1.0 + (ADULT_ODDS - 1) * torch.tensor(adult), photos)


def losses(network, pictures, lungs, mirrored):
    logits, verdict = network(pictures.contiguous(memory_format=torch.channels_last), CHESTS)
    found = logits.sigmoid()
    dice = 2 * (found * lungs).sum((1, 2, 3)) / (found + lungs).sum((1, 2, 3))
    entropy = F.binary_cross_entropy_with_logits
    is_chest = (torch.arange(len(pictures)) < CHESTS).float()
    return torch.stack(
        [
            2 * entropy(logits, lungs),
            1 - dice.mean(),
            0.2 * entropy(verdict[:, 0], is_chest),
            0.03 * entropy(verdict[:CHESTS, 1], mirrored),
        ]
    )


def train(data, weights, steps):
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    torch.manual_seed(1)
    random.seed(1)
    batches = read_batches(data)
    network = Network().to(memory_format=torch.channels_last)
    optimiser = torch.optim.AdamW(network.parameters(), betas=(0.9, 0.99), weight_decay=0.04)
    checkpoint, done, recent = Path(f"{weights}.checkpoint"), 0, []
    if checkpoint.exists():
        done, *states = torch.load(checkpoint)
        network.load_state_dict(states[0])
        optimiser.load_state_dict(states[1])
        torch.manual_seed(done)
    for step in range(done + 1, steps + 1):
        optimiser.param_groups[0]["lr"] = LEARNING_RATE * min(step / WARM_UP, 1 - step / steps)
        parts = losses(network, *batches.next(CHESTS, OTHERS))
        optimiser.zero_grad()
        parts.sum().backward()
        torch.nn.utils.clip_grad_norm_(network.parameters(), 1)
        optimiser.step()
        recent.append(parts.detach())
        if step % 250 == 0 or step == steps:
            print(step, f"{time.process_time():.0f} s", torch.stack(recent).mean(0).numpy().round(4), flush=True)
            recent = []
            torch.save([step, network.state_dict(), optimiser.state_dict()], checkpoint)
            save_weights(network, weights)


if __name__ == "__main__":
    train(Path(sys.argv[1]), sys.argv[2], int(sys.argv[3]) if len(sys.argv) > 3 else STEPS)
