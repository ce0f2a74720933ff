#!/usr/bin/env python3
"""Measures the figures of docs/performance.md. Exits with status 1 if one misses its target."""
import argparse
import sys
import tempfile
from pathlib import Path

import agreement
import best_known
import euclidean
import flows
import fresh
import graphs
import layers
import maps
import more_time
import python
import reading
import roads
import scale
import shortest
import space
import terrain
import weighted
import zones
from harness import Bench

ROOT = Path(__file__).resolve().parents[2]
PARTS = {"agreement": agreement.run, "reading": reading.run, "euclidean": euclidean.run,
         "shortest": shortest.run, "weighted": weighted.run, "best-known": best_known.run, "fresh": fresh.run,
         "more-time": more_time.run, "scale": scale.run, "maps": maps.run, "zones": zones.run, "layers": layers.run,
         "graphs": graphs.run, "roads": roads.run, "terrain": terrain.run, "space": space.run,
         "flows": flows.run, "python": python.run}


def absolute(text: str) -> Path:
    return Path(text).resolve()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART",
                        help=f"some of {', '.join(PARTS)} (default: all but more-time)")
    parser.add_argument("--programs", type=absolute, default=ROOT / "build", help="folder of wsmt2fe and wsmt-run")
    parser.add_argument("--shared", type=absolute, default=ROOT.parent / "shared", help="folder of the reference data")
    parser.add_argument("--geosteiner", type=absolute, help="folder of GeoSteiner's efst and bb")
    parser.add_argument("--db", type=absolute, help="the DB heuristic's program, esmt-heuristic")
    parser.add_argument("--puw", type=absolute, help="the program steiner of Pajor, Uchoa and Werneck")
    parser.add_argument("--smith", type=absolute, help="the program SteinerExact of Fonseca and others")
    parser.add_argument("--networkx", type=Path, help="a Python that has networkx 3")
    parser.add_argument("--baseline", type=absolute, help="for more-time, folder of another wsmt-run to compare with")
    parser.add_argument("--keep", type=absolute, help="for more-time, folder for its runs, references and plot")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"no such part: {', '.join(unknown)}")
    with tempfile.TemporaryDirectory() as work:
        bench = Bench(options.programs, options.shared, Path(work), options.geosteiner, options.db,
                      options.baseline, options.keep, options.puw, options.networkx, options.smith)
        for name in options.parts or [name for name in PARTS if name != "more-time"]:
            print(name, flush=True)
            PARTS[name](bench)
    return 1 if bench.missed else 0


if __name__ == "__main__":
    sys.exit(main())
