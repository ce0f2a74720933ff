"""Places on the Earth, and their distances by GeographicLib's own program."""
import random
import subprocess

# West, east, south and north.
REGIONS = {"70 north": (15, 25, 68, 72), "date line": (175, 185, -22, -14), "continent": (-10, 45, 35, 68)}


def places(region, count, seed):
    rng = random.Random(seed)
    west, east, south, north = region
    return [((rng.uniform(west, east) + 180) % 360 - 180, rng.uniform(south, north)) for _ in range(count)]


def table(points):
    return "lon,lat\n" + "".join(f"{lon!r},{lat!r}\n" for lon, lat in points)


def metres(pairs):
    lines = "".join(f"{a[1]:.15f} {a[0]:.15f} {b[1]:.15f} {b[0]:.15f}\n" for a, b in pairs)
    done = subprocess.run(["GeodSolve", "-i", "-p", "9"], input=lines, capture_output=True, text=True, check=True)
    return [float(line.split()[2]) for line in done.stdout.splitlines()]


def length_of(result):
    at = {vertex["id"]: (vertex["x"], vertex["y"]) for vertex in result["vertices"]}
    return sum(metres([(at[a], at[b]) for a, b in result["edges"]]))


def spanning_length(points):
    pairs = [(a, b) for a in range(len(points)) for b in range(a)]
    part, total = list(range(len(points))), 0
    for length, (a, b) in sorted(zip(metres([(points[a], points[b]) for a, b in pairs]), pairs)):
        if part[a] != part[b]:
            part, total = [part[a] if one == part[b] else one for one in part], total + length
    return total
