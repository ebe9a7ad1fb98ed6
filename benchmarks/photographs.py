"""What thirty phone photographs cost: python benchmarks/photographs.py

Each has 12 million pixels, a colour profile, an orientation and a GPS position. The command
`report` makes its usual formats, once with the positions kept and once with them removed.
"""

from __future__ import annotations

import io
import os
import subprocess
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
from PIL import Image, ImageCms
from ruamel.yaml import YAML

PLATE = YAML(typ="safe").load(Path(__file__).with_name("plate.yaml"))
PHOTOGRAPHS = 30
WIDTH, HEIGHT = 4032, 3024


def take_photographs(folder: Path) -> None:
    """Patches of colour under a sensor's noise, which compress about as a real scene does."""
    random = np.random.default_rng(1)
    patches = Image.fromarray(random.integers(30, 220, (150, 200, 3), dtype=np.uint8))
    scene = np.asarray(patches.resize((WIDTH, HEIGHT)))
    scene = scene + random.integers(0, 14, (HEIGHT, WIDTH, 1), dtype=np.uint8)
    exif = Image.Exif()
    exif[0x0112] = 6
    exif[0x8825] = {1: "N", 2: (57.0, 8.0, 41.0), 3: "W", 4: (2.0, 5.0, 37.0)}
    profile = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    for number in range(PHOTOGRAPHS):
        photograph = Image.fromarray(np.roll(scene, 100 * number, axis=1))
        photograph.save(folder / f"{number}.jpg", quality=88, exif=exif, icc_profile=profile)


def cost(folder: Path, positions: str) -> tuple[float, float]:
    """CPU seconds of all its processes, and the megabytes of the largest."""
    text = "\n\n".join(f"![Weld {number}]({number}.jpg)" for number in range(PHOTOGRAPHS))
    document = {"sections": [{"title": "Site", "text": text}], "gps_positions": positions}
    spec = io.StringIO()
    YAML().dump(PLATE | {"document": PLATE["document"] | document}, spec)
    (folder / "site.yaml").write_text(spec.getvalue(), encoding="utf-8")
    command = [sys.executable, "-m", "fracreport", "report", "site.yaml", "-o", positions]
    process = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL)  # noqa: S603
    _, _, usage = os.wait4(process.pid, 0)
    if not (folder / positions / "site.pdf").exists():
        sys.exit("The report was not made.")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e6


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        # In a process of its own, since a child's peak of memory starts from its parent's.
        with ProcessPoolExecutor(1) as camera:
            camera.submit(take_photographs, folder).result()
        megabytes = sum(path.stat().st_size for path in folder.iterdir()) / 1e6
        print(f"{PHOTOGRAPHS} photographs, of {megabytes:.0f} MB together\n")
        print("| `gps_positions` | CPU seconds | MB |\n|---|---|---|")
        for positions in ("keep", "remove"):
            seconds, memory = cost(folder, positions)
            print(f"| `{positions}` | {seconds:.1f} | {memory:.0f} |", flush=True)


if __name__ == "__main__":
    main()
