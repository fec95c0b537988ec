#!/usr/bin/env python3
"""Writes the sample models beside this script: goblet.obj, goblet.fbx, die.obj and tentacle.gltf."""
import base64
import itertools
import json
import math
import struct
from collections.abc import Callable
from pathlib import Path

Point = tuple[float, float, float]
Face = tuple[list[int], int, str]  # vertices from 0, smoothing group, material
HERE = Path(__file__).parent

# name: ka, kd, ks, shininess
MATERIALS: dict[str, tuple[Point, Point, Point, float]] = {
    "brass": ((0.8, 0.55, 0.16), (0.78, 0.58, 0.2), (0.95, 0.88, 0.7), 24),
    "enamel": ((0.1, 0.4, 0.75), (0.05, 0.34, 0.68), (0.95, 0.95, 0.95), 70),
}

# The outline from the foot's middle, up the outside and down into the cup, as (radius, height).
# Each run is one smoothing group, so a crease lies wherever two runs meet.
RUNS: list[tuple[str, list[tuple[float, float]]]] = [
    ("brass", [(0, 0), (0.62, 0)]),
    ("brass", [(0.62, 0), (0.62, 0.06)]),
    ("brass", [(0.62, 0.06), (0.55, 0.075)]),
    ("enamel", [(0.55, 0.075), (0.47, 0.15), (0.35, 0.2)]),
    ("brass", [(0.35, 0.2), (0.22, 0.26), (0.13, 0.36), (0.095, 0.5)]),
    ("brass", [(0.095, 0.5), (0.16, 0.535), (0.195, 0.6), (0.16, 0.665), (0.095, 0.7)]),
    ("brass", [(0.095, 0.7), (0.1, 0.79), (0.15, 0.86), (0.23, 0.89)]),
    ("brass", [(0.23, 0.89), (0.23, 0.93)]),
    ("enamel", [(0.23, 0.93), (0.45, 0.99), (0.64, 1.12), (0.76, 1.3), (0.79, 1.49), (0.74, 1.67), (0.64, 1.8)]),
    ("brass", [(0.64, 1.8), (0.67, 1.82)]),
    ("brass", [(0.67, 1.82), (0.64, 1.89), (0.67, 1.96), (0.72, 2.0)]),
    ("brass", [(0.72, 2.0), (0.67, 2.02)]),
    ("brass", [(0.67, 2.02), (0.59, 1.92), (0.6, 1.76), (0.73, 1.5), (0.6, 1.17), (0.33, 1.05), (0, 1.01)]),
]
PHYSICAL = {"brass": (0.3, 1), "enamel": (0.2, 0)}  # roughness and metalness, for ggx


def lathe(segments: int) -> tuple[list[Point], list[Face]]:
    numbers: dict[Point, int] = {}

    def vertex(radius: float, height: float, step: int) -> int:
        angle = 2 * math.pi * (step % segments) / segments
        point = (round(radius * math.sin(angle), 4) + 0.0, height, round(radius * math.cos(angle), 4) + 0.0)
        return numbers.setdefault(point, len(numbers))

    faces: list[Face] = []
    for group, (material, run) in enumerate(RUNS, 1):
        for (low, high), step in itertools.product(itertools.pairwise(run), range(segments)):
            quad = [vertex(*low, step), vertex(*low, step + 1), vertex(*high, step + 1), vertex(*high, step)]
            faces.append((list(dict.fromkeys(quad)), group, material))
    return list(numbers), faces


def words(values: tuple[float, ...] | list[float] | list[int], separator: str = " ") -> str:
    return separator.join(f"{value + 0:g}" for value in values)


def write_obj(points: list[Point], faces: list[Face]) -> None:
    lines = ["# A goblet with smoothing groups and no normals, from make_samples.py", "mtllib goblet.mtl"]
    lines += [f"v {words(point)}" for point in points]
    for (group, material), run in itertools.groupby(faces, lambda face: face[1:]):
        lines += [f"usemtl {material}", f"s {group}"] + [f"f {words([i + 1 for i in face[0]])}" for face in run]
    (HERE / "goblet.obj").write_text("\n".join(lines) + "\n")
    (HERE / "goblet.mtl").write_text("\n".join(
        f"newmtl {name}\nKa {words(ka)}\nKd {words(kd)}\nKs {words(ks)}\nNs {shininess}\nillum 2\n"
        f"Pr {PHYSICAL[name][0]}\nPm {PHYSICAL[name][1]}\n"
        for name, (ka, kd, ks, shininess) in MATERIALS.items()))


def write_fbx(points: list[Point], faces: list[Face]) -> None:
    """As 3ds Max would: Z up, in centimetres, with a smoothing mask on each polygon."""
    def array(name: str, values: list[float] | list[int]) -> str:
        return f"{name}: *{len(values)} {{\n  a: {words(values, ',')}\n}}\n"

    def layer(kind: str, reference: str, data: str) -> str:
        return (f'{kind}: 0 {{\nVersion: 102\nName: ""\nMappingInformationType: "ByPolygon"\n'
                f'ReferenceInformationType: "{reference}"\n{data}}}\n')

    axes = {"UpAxis": 2, "UpAxisSign": 1, "FrontAxis": 1, "FrontAxisSign": -1, "CoordAxis": 0, "CoordAxisSign": 1}
    text = "; FBX 7.4.0 project file\n; A goblet with smoothing masks and no normals, from make_samples.py\n"
    text += "FBXHeaderExtension:  {\nFBXHeaderVersion: 1003\nFBXVersion: 7400\n}\n"
    text += "GlobalSettings:  {\nVersion: 1000\nProperties70:  {\n"
    text += "".join(f'P: "{key}", "int", "Integer", "",{value}\n' for key, value in axes.items())
    text += 'P: "UnitScaleFactor", "double", "Number", "",1\n}\n}\nObjects:  {\nGeometry: 1, "Geometry::", "Mesh" {\n'
    text += array("Vertices", [round(100 * c, 2) + 0.0 for x, y, z in points for c in (x, -z, y)])
    text += array("PolygonVertexIndex", [i for face, _, _ in faces for i in (*face[:-1], ~face[-1])])
    text += layer("LayerElementSmoothing", "Direct", array("Smoothing", [1 << group for _, group, _ in faces]))
    text += layer("LayerElementMaterial", "IndexToDirect",
                  array("Materials", [list(MATERIALS).index(material) for _, _, material in faces]))
    text += "Layer: 0 {\nVersion: 100\n" + "".join(
        f'LayerElement:  {{\nType: "LayerElement{kind}"\nTypedIndex: 0\n}}\n' for kind in ("Smoothing", "Material"))
    text += '}\n}\nModel: 2, "Model::goblet", "Mesh" {\nVersion: 232\n}\n'
    links = 'C: "OO",2,0\nC: "OO",1,2\n'
    for number, (name, (ka, kd, ks, shininess)) in enumerate(MATERIALS.items(), 3):
        text += f'Material: {number}, "Material::{name}", "" {{\nVersion: 102\nShadingModel: "phong"\nProperties70:  {{\n'
        text += "".join(f'P: "{term}Color", "Color", "", "A",{words(color, ",")}\n'
                        for term, color in (("Ambient", ka), ("Diffuse", kd), ("Specular", ks)))
        text += f'P: "ShininessExponent", "Number", "", "A",{shininess}\n}}\n}}\n'
        links += f'C: "OO",{number},2\n'
    (HERE / "goblet.fbx").write_text(f"{text}}}\nConnections:  {{\n{links}}}\n")


def write_die() -> None:
    """A rounded cube that takes its colour from its position, with white pips."""
    pips = {1: [(0, 0)], 2: [(-1, -1), (1, 1)], 4: [(-1, -1), (1, 1), (-1, 1), (1, -1)]}
    pips |= {3: pips[2] + pips[1], 5: pips[4] + pips[1], 6: pips[4] + [(-1, 0), (1, 0)]}
    stops = [-1, -0.92, -0.84, 0.84, 0.92, 1]
    numbers: dict[str, int] = {}
    faces: list[str] = []

    def add_face(axis: int, sign: int, height: float, outline: list[tuple[float, float]], is_pip: bool) -> None:
        corners = []
        for u, v in outline[::sign]:
            point = [[sign * height, u, v][(i - axis) % 3] for i in range(3)]
            core = [max(-0.84, min(0.84, c)) for c in point]
            normal = [(c - k) / math.dist(point, core) for c, k in zip(point, core)]
            point = point if is_pip else [k + 0.16 * n for k, n in zip(core, normal)]
            color = [1.0] * 3 if is_pip else [0.5 + 0.45 * c for c in point]
            lines = f"v {words([round(c, 3) + 0.0 for c in point + color])}\nvn {words([round(n, 3) + 0.0 for n in normal])}"
            corners.append(numbers.setdefault(lines, len(numbers) + 1))
        faces.append("f " + " ".join(f"{i}//{i}" for i in corners))

    for axis, sign in itertools.product(range(3), (1, -1)):
        for (a, b), (c, d) in itertools.product(itertools.pairwise(stops), repeat=2):
            add_face(axis, sign, 1, [(a, c), (b, c), (b, d), (a, d)], False)
        for x, y in pips[[3, 2, 1][axis] if sign < 0 else [4, 5, 6][axis]]:
            turns = [2 * math.pi * step / 24 for step in range(24)]
            add_face(axis, sign, 1.004, [(0.48 * x + 0.16 * math.cos(t), 0.48 * y + 0.16 * math.sin(t)) for t in turns], True)
    (HERE / "die.obj").write_text("\n".join(["# A die in vertex colours, from make_samples.py", *numbers, *faces]) + "\n")


def write_tentacle() -> None:
    """A tapering tube on a chain of joints, with two clips. It is coarse, so that Gouraud shading has something to lose."""
    joints, rings, around, height = 6, 19, 10, 2.0
    reach = height / joints
    buffer = bytearray()
    views: list[dict[str, int]] = []
    accessors: list[dict[str, object]] = []

    def accessor(rows: list[tuple[float, ...]], code: str = "f") -> int:
        data = b"".join(struct.pack(f"<{len(row)}{code}", *row) for row in rows)
        views.append({"buffer": 0, "byteOffset": len(buffer), "byteLength": len(data)})
        buffer.extend(data + bytes(-len(data) % 4))
        columns = list(zip(*struct.iter_unpack(f"<{len(rows[0])}{code}", data)))
        accessors.append({"bufferView": len(views) - 1, "count": len(rows),
                          "componentType": {"f": 5126, "H": 5123, "B": 5121}[code],
                          "type": {1: "SCALAR", 3: "VEC3", 4: "VEC4", 16: "MAT4"}[len(columns)]})
        if code == "f" and len(columns) in (1, 3):  # times and positions must state their range
            accessors[-1] |= {"min": [min(c) for c in columns], "max": [max(c) for c in columns]}
        return len(accessors) - 1

    outline = [(0.36 - 0.27 * (i / (rings - 1)) ** 0.8, height * i / (rings - 1)) for i in range(rings)]
    outline = [(0, 0), outline[0], *outline, (0.06, height + 0.06), (0, height + 0.085)]
    points: list[tuple[float, ...]] = []
    normals: list[tuple[float, ...]] = []
    pulls: list[tuple[float, ...]] = []
    weights: list[tuple[float, ...]] = []
    for (ring, (radius, y)), step in itertools.product(enumerate(outline), range(around)):
        (r0, y0), (r1, y1) = outline[max(ring - 1, 0)], outline[min(ring + 1, len(outline) - 1)]
        lean = -math.pi / 2 if ring < 2 else math.atan2(r0 - r1, y1 - y0) if radius else math.pi / 2
        x, z = math.sin(2 * math.pi * step / around), math.cos(2 * math.pi * step / around)
        points.append((radius * x, y, radius * z))
        normals.append((math.cos(lean) * x, math.sin(lean), math.cos(lean) * z))
        joint, share = divmod(y / reach, 1)  # a quadratic B-spline over the three nearest joints
        pulls.append(tuple(min(max(int(joint) + i, 0), joints) for i in (-1, 0, 1)) + (0,))
        own = [(1 - share) ** 2 / 2, 0.5 + share - share ** 2, share ** 2 / 2]
        weights.append(tuple(sum(w for w, j in zip(own, pulls[-1]) if j == joint) * (pulls[-1].index(joint) == i)
                             for i, joint in enumerate(pulls[-1][:3])) + (0,))
    corners: list[tuple[float, ...]] = []
    for ring, step in itertools.product(range(len(outline) - 1), range(around)):
        a, b = ring * around + step, ring * around + (step + 1) % around
        for triangle in ((a, b, b + around), (a, b + around, a + around)):
            if len({points[i] for i in triangle}) == 3:
                corners += [(i,) for i in triangle]

    def clip(name: str, bend: Callable[[int, float], tuple[float, float]]) -> dict[str, object]:
        """`bend` gives a joint's turn about X and Z, at a phase of the loop."""
        def rotation(x: float, z: float) -> tuple[float, ...]:
            return (x / 2, 0, z / 2, math.sqrt(1 - (x * x + z * z) / 4))

        times = accessor([(key / 6,) for key in range(25)])
        turns = [accessor([rotation(*bend(joint, math.pi * key / 12)) for key in range(25)]) for joint in range(1, joints)]
        return {"name": name, "samplers": [{"input": times, "output": keys} for keys in turns],
                "channels": [{"sampler": i, "target": {"node": i + 2, "path": "rotation"}} for i in range(joints - 1)]}

    attributes = {"POSITION": accessor(points), "NORMAL": accessor(normals), "JOINTS_0": accessor(pulls, "B"),
                  "WEIGHTS_0": accessor(weights)}
    chain = [{"name": f"joint {i}", "translation": [0, reach if i else 0, 0]} | ({"children": [i + 2]} if i < joints else {})
             for i in range(joints + 1)]
    document = {
        "asset": {"version": "2.0", "generator": "make_samples.py"}, "scene": 0, "scenes": [{"nodes": [0, 1]}],
        "nodes": [{"name": "tentacle", "mesh": 0, "skin": 0}, *chain],
        "meshes": [{"primitives": [{"attributes": attributes, "indices": accessor(corners, "H"), "material": 0}]}],
        "materials": [{"name": "skin", "pbrMetallicRoughness": {
            "baseColorFactor": [0.55, 0.07, 0.13, 1], "metallicFactor": 0, "roughnessFactor": 0.35}}],
        "skins": [{"joints": list(range(1, joints + 2)), "inverseBindMatrices": accessor(
            [(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, -reach * i, 0, 1) for i in range(joints + 1)])}],
        "animations": [
            clip("sway", lambda joint, phase: (0.3 * math.cos(phase - joint), 0.45 * math.sin(phase - joint))),
            clip("curl", lambda joint, phase: (0, -0.085 * (joint + 1) * (1 - math.cos(phase))))],
        "accessors": accessors, "bufferViews": views,
        "buffers": [{"byteLength": len(buffer),
                     "uri": "data:application/octet-stream;base64," + base64.b64encode(buffer).decode()}]}
    lines = ",\n".join(f"{json.dumps(key)}: {json.dumps(value)}" for key, value in document.items())
    (HERE / "tentacle.gltf").write_text(f"{{\n{lines}\n}}\n")


if __name__ == "__main__":
    write_obj(*lathe(28))
    write_fbx(*lathe(28))
    write_die()
    write_tentacle()
