"""Time and memory on large inputs."""
import shutil
from collections.abc import Iterator

import inputs
from harness import Bench, Point, Usage, measure


def pipeline(bench: Bench, points: list[Point], validate: bool = True) -> Usage:
    """wsmt2fe, then wsmt-run: their total time and the larger peak of memory."""
    datafile = bench.work / "st.fe"
    first = measure([bench.programs / "wsmt2fe", "--no-script", bench.write(points)], stdout=datafile, repeats=3)
    second = measure(bench.run(datafile, "--no-check"), repeats=3)
    if validate:
        bench.cost(datafile, "film")
    return Usage(first.seconds + second.seconds, max(first.mebibytes, second.mebibytes))


def qdelaunay_seconds(bench: Bench, points: list[Point]) -> float | None:
    if not shutil.which("qdelaunay"):
        print("  skipped: qdelaunay is not installed (Debian's qhull-bin)")
        return None
    file = bench.work / "qhull.txt"
    file.write_text(f"2\n{len(points)}\n" + "".join(f"{x!r} {y!r}\n" for x, y, _ in points))
    return measure(["qdelaunay", "Qt", "i"], stdin=file, stdout=bench.work / "qhull.out", repeats=3).seconds


def million(bench: Bench) -> None:
    for heaviest in (1, 77):
        points = inputs.uniform(1_000_000, heaviest)
        small, large = pipeline(bench, points[:100_000]), pipeline(bench, points)
        name = f"a million, weights to {heaviest}"
        if yardstick := qdelaunay_seconds(bench, points):
            bench.target(f"{name}: time of qdelaunay or less", f"{large.seconds / yardstick:.2f} of it "
                         f"({large.seconds:.2f} s, {yardstick:.2f} s)", large.seconds <= yardstick)
        bench.target(f"{name}: at most 1024 MiB", f"{large.mebibytes:.0f} MiB", large.mebibytes <= 1024)
        slower, bigger = large.seconds / small.seconds, large.mebibytes / small.mebibytes
        bench.target(f"{name}: growth from 100,000 at most 14 in time and 11 in memory",
                     f"{slower:.1f} and {bigger:.1f}", slower <= 14 and bigger <= 11)


def awkward_inputs(count: int) -> Iterator[tuple[str, list[Point]]]:
    shapes: dict[str, list[Point]] = {
        "100 tight clusters": inputs.clusters(count, 100, 0.01),
        "5 tight clusters": inputs.clusters(count, 5, 0.01),
        "lattice": inputs.lattice(400, count // 400),
        "line": [(i, 2 * i, 1) for i in range(count)],
        "circle": inputs.ring(count),
        "spiral": inputs.spiral(count),
        "sorted": sorted(inputs.uniform(count)),
    }
    for name, points in shapes.items():
        yield name, points
        yield f"{name}, weights to 77", inputs.reweighted(points, inputs.up_to(77))
    yield "one light hub", [(50, 50, 1), *inputs.reweighted(inputs.uniform(count - 1), lambda _: 1000)]
    yield "a light hub in a heavy circle", [(0, 0, 1), *inputs.reweighted(inputs.ring(count - 1), lambda _: 1e6)]
    yield "weights over six orders", inputs.reweighted(inputs.uniform(count), lambda rng: 10 ** rng.uniform(0, 6))


def traps(bench: Bench) -> None:
    count = 100_000
    usual = pipeline(bench, inputs.uniform(count)).seconds
    for name, points in awkward_inputs(count):
        # The checker's grid takes quadratic time on tight clusters; the tests validate smaller ones.
        seconds = pipeline(bench, points, validate="clusters" not in name).seconds
        bench.target(f"{name}: at most 5 times uniform at equal weights ({usual:.2f} s)", f"{seconds / usual:.1f}",
                     seconds <= 5 * usual)


def fast_search(bench: Bench) -> None:
    for heaviest, allowed in ((1, 10), (77, 60)):
        points = inputs.uniform(100_000, heaviest)
        film = pipeline(bench, points).seconds
        files = [bench.write(points[:25_000], "quarter"), bench.write(points)]
        quarter, whole = (measure(bench.run(file, "--no-check", "--method", "search", "--effort", "fast")).seconds
                          for file in files)
        share = bench.cost(files[1], "search", "--effort", "fast") / bench.cost(files[1], "film")
        bench.target(f"fast search on 100,000, weights to {heaviest}: at most {allowed} times the film pipeline",
                     f"{whole / film:.1f} times ({whole:.2f} s; {whole / quarter:.1f} times 25,000; "
                     f"{share:.3f} of the film's cost)", whole <= allowed * film)
    if usa := bench.data("tsplib/usa13509.tsp"):
        film, search = bench.cost(usa, "film"), bench.cost(usa, "search")
        bench.target("usa13509 under both methods", f"film {film:.0f}, search {search:.0f}", search <= film)


def small_but_awkward(bench: Bench) -> None:
    feature = '{"type": "Feature", "geometry": {"type": "Point", "coordinates": [0, 0]}}'
    notes = ",".join(["{}"] * 300_000)
    files = {f"a {kind} vertex with 3,000 edges to {name}": inputs.star(points, kind == "fixed")
             for name, points in (("a circle", inputs.ring(3000)), ("uniform points", inputs.uniform(3000)))
             for kind in ("free", "fixed")}
    files["900 kB of objects under an unknown key"] = (
        f'{{"type": "FeatureCollection", "notes": [{notes}], "features": [{feature}]}}')
    refused = {"900 kB of lines that say vertices": "vertices\n" * 100_000}
    for name, text in {**files, **refused}.items():
        (file := bench.work / "awkward").write_text(text)
        seconds = measure(bench.run(file), status=int(name in refused)).seconds
        if name not in refused:
            bench.cost(file, "film")
        bench.target(f"{name}: under 2 s", f"{seconds:.2f} s", seconds < 2)


def run(bench: Bench) -> None:
    million(bench)
    traps(bench)
    small_but_awkward(bench)
    fast_search(bench)
