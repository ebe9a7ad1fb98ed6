"""One of our bodies, analysed by CalculiX."""

import re
import subprocess

import numpy as np


def analysed(body, steel, position, folder):
    """The driving force, the opening of the mouth, and each element's mean principal stresses
    and plastic strain."""
    mouth = len(body.nodes) - len(body.section.points) + body.flank[0]
    curve = zip(steel.flow_stress, steel.plastic_strain, strict=True)
    axis = body.driven[0] % 3
    lines = [
        "*NODE",
        *(f"{i},{x:.9g},{y:.9g},{z:.9g}" for i, (x, y, z) in enumerate(body.nodes, 1)),
        # Its plain hexahedron locks; this one has incompatible modes.
        "*ELEMENT,TYPE=C3D8I,ELSET=BODY",
        *(",".join(map(str, (i, *nodes))) for i, nodes in enumerate(body.hexes + 1, 1)),
        f"*NSET,NSET=MOUTH\n{mouth + 1}\n*NSET,NSET=DRIVEN",
        *map(str, body.driven // 3 + 1),
        f"*MATERIAL,NAME=STEEL\n*ELASTIC\n{steel.youngs_modulus},{steel.poissons_ratio}\n*PLASTIC",
        *(f"{stress:.8g},{strain:.8g}" for stress, strain in curve),
        "*SOLID SECTION,ELSET=BODY,MATERIAL=STEEL\n*BOUNDARY",
        *(f"{dof // 3 + 1},{dof % 3 + 1}" for dof in body.held),
        "*STEP,NLGEOM\n*STATIC\n0.2,1,0.001,0.2\n*BOUNDARY",
        f"DRIVEN,{axis + 1},{axis + 1},{position:.8g}",
        "*NODE PRINT,NSET=DRIVEN,TOTALS=ONLY,FREQUENCY=999\nRF",
        "*NODE PRINT,NSET=MOUTH\nU\n*EL PRINT,ELSET=BODY\nS,PEEQ\n*END STEP\n",
    ]
    (folder / "model.inp").write_text("\n".join(lines))
    subprocess.run(["ccx", "model"], cwd=folder, check=True, capture_output=True)
    blocks = re.split(r"\n (?=[a-z])", (folder / "model.dat").read_text())[1:]
    last = {
        block.split()[0]: np.array(block.partition("\n")[2].split(), dtype=float)
        for block in blocks
    }
    xx, yy, zz, xy, xz, yz = last["stresses"].reshape(-1, 8, 8)[:, :, 2:].mean(axis=1).T
    principal = np.linalg.eigvalsh(np.array([[xx, xy, xz], [xy, yy, yz], [xz, yz, zz]]).T)
    plastic = last["equivalent"].reshape(-1, 8, 3)[:, :, 2].mean(axis=1)
    return last["total"][axis], 2 * last["displacements"][2], principal, plastic
