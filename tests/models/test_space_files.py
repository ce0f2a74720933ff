"""Reading points in space, and writing their trees."""
import csv
import json
import math

from ground import metres
from programs import libraries, main
from solids import places_of, uniform
from space_runs import SpaceTest

[geopandas] = libraries("geopandas")
PLACES = [(0, 0, -1), (3, 4, -1), (3, 4, 11)]
XYZ = "3\nwater, 3 atoms\nO 0 0 -1\nH 3.0 4 -1\nH 3 4 11\n"


def pdb_atom(number, place, location=" ", record="ATOM"):
    numbers = "".join(f"{x:8.3f}" for x in place)
    return f"{record:6}{number:5d}  CA {location}GLY A{number:4d}    {numbers}  1.00\n"


def geojson(*features):
    return json.dumps({"type": "FeatureCollection", "crs": {"type": "name", "properties": {"name": "EPSG:32633"}},
                       "features": [{"type": "Feature", "geometry": {"type": "Point", "coordinates": at},
                                     "properties": own} for at, own in features]})


FILES = {
    "rows.txt": "0 0 -1\n3 4 -1\n3 4 11\n",
    "named.txt": "3\nA 0 0 -1\nB 3 4 -1\nC 3 4 11\n",
    "table.csv": "Z (m);Name;Y;X\n-1,0;A;0;0\n-1,0;B;4;3\n11,0;C;4;3\n",
    "survey.csv": "id,easting,northing,elevation\n1,0,0,-1\n2,3,4,-1\n3,3,4,11\n",
    "pandas.csv": ",0,1,2\n0,0,0,-1\n1,3,4,-1\n2,3,4,11\n",
    "wkt.csv": "name,wkt\nA,POINT Z (0 0 -1)\nB,POINT Z (3 4 -1)\nC,POINT (3 4 11)\n",
    "tuples.txt": "[(0, 0, -1), (3, 4, -1), (3, 4, 11)]",
    "braces.txt": "{0, 0, -1}\n{3, 4, -1}\n{3, 4, 11}\n",
    "rows.json": json.dumps(PLACES),
    "records.json": json.dumps([dict(zip("xyz", place)) for place in PLACES]),
    "points.geojson": geojson(*((place, {}) for place in PLACES)),
    "heights.geojson": geojson(*((place[:2], {"Elevation": place[2]}) for place in PLACES)),
    "three.stp": "33D32945\nSECTION Coordinates\nDDD 1 0 0 -1\nDDD 2 3 4 -1\nDDD 3 3 4 11\nEND\nEOF\n",
    "three.tsp": "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_3D\nNODE_COORD_SECTION\n1 0 0 -1\n2 3 4 -1\n3 3 4 11\nEOF\n",
    "estein.txt": "1\n3\n0 0 -1\n3 4 -1\n3 4 11\n",
    "water.xyz": XYZ,
    "numbers.xyz": "3\n\n8 0 0 -1\n1 3 4 -1\n1 3 4 11\n",
    "pasted.pdb": "".join(pdb_atom(i + 1, at).replace(" ", " \u00a0 "[i]) for i, at in enumerate(PLACES)),
    "protein.pdb": "HEADER    A TEST\n" + "".join(pdb_atom(i + 1, place) for i, place in enumerate(PLACES)) + "END\n",
}


class Reading(SpaceTest):
    def terminals(self, name, text, *options):
        result = self.run_on(self.write(name, text).name, "-m", "start", "--no-check", *options)
        self.weights = [vertex["weight"] for vertex in result["vertices"]]
        return list(places_of(result).values())

    def test_every_format(self):
        for name, text in FILES.items():
            with self.subTest(name):
                self.assertEqual((self.terminals(name, text), self.weights), (PLACES, [1, 1, 1]))
                self.assertNotIn("warning", self.said)

    def test_without_the_option_a_message_names_it(self):
        for name in FILES.keys() - {"survey.csv", "heights.geojson", "pandas.csv"}:
            with self.subTest(name):
                self.assertIn("--dimension 3", self.call("wsmt-run", self.write(name, FILES[name]), status=1).stderr)

    def test_weights(self):
        for name, text, options in (("a.txt", "0 0 -1 5\n3 4 -1 6\n3 4 11 7\n", ()),
                                    ("a.json", "[[0, 0, -1, 5], [3, 4, -1, 6], [3, 4, 11, 7]]", ()),
                                    ("a.csv", "x,y,z,load\n0,0,-1,5\n3,4,-1,6\n3,4,11,7\n", ["--columns=weight=load"]),
                                    ("b.txt", "5 -1 0 0\n6 -1 3 4\n7 11 3 4\n", ("--columns", "weight,z,x,y"))):
            self.assertEqual((self.terminals(name, text, *options), self.weights), (PLACES, [5, 6, 7]))

    def test_a_column_may_take_the_place_of_the_geometrys_z(self):
        text = geojson(*(((x, y, 0), {"z": z}) for x, y, z in PLACES[::2]))
        self.assertEqual(self.terminals("a.geojson", text), [(0, 0, 0), (3, 4, 0)])
        self.assertIn("--columns z=", self.said)
        self.assertEqual(self.terminals("a.geojson", text, "--columns", "z=z"), PLACES[::2])

    def test_gis_files(self):
        for name in "points.geojson", "heights.geojson":
            for saved in "a.gpkg", "a.shp":
                self.call("ogr2ogr", "-overwrite", "-nln", "a", saved, self.write(name, FILES[name]))
                self.assertEqual(list(places_of(self.run_on(saved, "-m", "start")).values()), PLACES)
        stops = "".join(f'<wpt lat="47" lon="8"><ele>{z}</ele></wpt>' for z in (400, 430.5))
        self.write("a.gpx", f'<?xml version="1.0"?>\n<gpx version="1.1" creator="test">{stops}</gpx>')
        self.assertEqual(self.run_on("a.gpx")["length"], 30.5)

    def test_molecules_with_several_models_and_locations(self):
        for options, last in ((), 11), (("--instance", "2"), 12):
            self.assertEqual(self.terminals("two.xyz", XYZ + XYZ.replace("11", "12"), *options)[2][2], last)
            self.assertEqual("2 models" in self.said, not options)
        first = pdb_atom(1, (-100.5, -200.25, -300), "A") + pdb_atom(1, (9, 9, 9), "B")
        first += pdb_atom(2, (1, 2, 3), record="HETATM")
        text = f"MODEL        1\n{first}ENDMDL\nMODEL        2\n{pdb_atom(1, (7, 7, 7))}ENDMDL\nEND\n"
        self.assertEqual(self.terminals("nmr.pdb", text), [(-100.5, -200.25, -300), (1, 2, 3)])
        self.assertEqual(self.terminals("nmr.pdb", text, "--instance", "2"), [(7, 7, 7)])
        self.assertIn("from 1 to 2", self.run_on("nmr.pdb", "--instance", "3", status=1))

    def test_faults_name_their_line(self):
        for name, text, cause in (
                ("a.txt", "0 0\n1 1\n", "1: this point has no z"), ("a.txt", "0 0 0\n1 1\n", "2: "),
                ("a.csv", "x,y,depth\n0,0,1\n", "2: .*--columns z="), ("a.txt", "1 2 3 4 5\n", "1: .*id,x,y,z,weight"),
                ("a.txt", "1 0.5 7 2.5\n2 3 1 8\n3 9 9 1.5\n4 2 2 2\n", "1: .*--columns id,x,y,z "),
                ("a.csv", "x,y,z\n0,0,nan\n", "2: "), ("a.xyz", XYZ.replace("3\n", "4\n", 1), "1: the count is 4"),
                ("a.xyz", XYZ + "H 1 1 1\n", "6: .*correct the count"), ("a.xyz", XYZ.replace("11", "1l"), "5: z is"),
                ("a.pdb", FILES["protein.pdb"][:130], "3: this atom ends"),
                ("a.pdb", FILES["protein.pdb"].replace("ATOM      2", "> ATOM      2"), "3: .*no record"),
                ("a.stp", FILES["three.stp"].replace("DDD 2 3 4 -1", "DD 2 3 4"), "4: this point has no z"),
                ("a.fe", "STRING\nSPACE_DIMENSION 2\nvertices\n1 0 0 fixed\n", "4: the points have no z")):
            with self.subTest(text):
                self.assertRegex(self.run_on(self.write(name, text).name, status=1), f"^{name}:{cause}")


class Writing(SpaceTest):
    def test_every_format_has_z_and_those_that_are_read_give_the_terminals_back(self):
        outputs = [f"--output=tree.{end}" for end in "json fe csv geojson gpkg shp obj vtk svg html".split()]
        best = self.run_on(uniform(20), "-m", "search", *outputs)
        at = places_of(best)
        ways = [[list(at[a]), list(at[b])] for a, b in best["edges"]]
        for saved in "tree.json", "tree.fe":
            resumed = self.result(saved, "-m", "search", "--time-limit", "1e-9")
            self.assertAlmostEqual(resumed["length"], best["length"])
        for saved in "tree.geojson", "tree.gpkg", "tree_vertices.shp":
            self.assertAlmostEqual(self.run_on(saved, "-m", "start")["length"], best["start"]["length"])
        self.assertEqual([[[float(row[f"{end}_{axis}"]) for axis in "xyz"] for end in ("from", "to")]
                          for row in csv.DictReader(self.read("tree.csv").splitlines())], ways)
        self.assertEqual([list(map(list, line.coords)) for line in
                          geopandas.read_file(self.folder / "tree.gpkg", layer="edges").geometry], ways)
        rows = [line.split() for line in self.read("tree.obj").splitlines()]
        points = [list(map(float, row[1:])) for row in rows if row[0] == "v"]
        self.assertEqual([[points[int(end) - 1] for end in row[1:]] for row in rows if row[0] == "l"], ways)
        lines = self.read("tree.vtk").splitlines()
        self.assertEqual([list(map(float, line.split())) for line in lines[5:5 + len(at)]], points)
        self.assertEqual(lines[5 + len(at)], f"LINES {len(ways)} {3 * len(ways)}")
        self.assertAlmostEqual(sum(map(float, lines[-len(ways):])), best["weighted_length"])
        self.assertRegex(self.read("tree.svg"), r">z [\d.]+ to [\d.]+<")

    def test_degrees_with_heights(self):
        ends = [(179.999, 70), (-179.999, 70.001)]
        self.write("masts.csv", "lon,lat,altitude\n" + "".join(f"{x},{y},{z}\n" for (x, y), z in zip(ends, (20, 120))))
        result = self.run_on("masts.csv", "-o", "tree.geojson", "-o", "tree.kml")
        self.assertAlmostEqual(result["length"], math.hypot(metres([ends])[0], 100), 5)
        west, east = json.loads(self.read("tree.geojson"))["features"][2]["geometry"]["coordinates"]
        self.assertEqual([round(end[2], 6) for end in (*west, *east)], [20, 70, 70, 120])
        self.assertRegex(self.read("tree.kml"), "<altitudeMode>absolute</altitudeMode><coordinates>[^ ]*,20 ")
        self.assertAlmostEqual(self.run_on("tree.kml")["length"], result["length"], 4)
        self.assertAlmostEqual(self.run_on("masts.csv", gradient=0.1)["length"], 100 * math.sqrt(101))
        rows = "".join(f"{8 + x / 7e4},{47 + y / 1e5},{z}\n" for x, y, z, _ in uniform(9))
        self.write("many.csv", "lon,lat,z\n" + rows)
        for method in "film", "search", "exact":
            found = self.run_on("many.csv", "-m", method, "-o", "tree.fe", "-o", "tree.json", "-o", "tree.svg")
            at = places_of(found)
            runs = metres([(at[a], at[b]) for a, b in found["edges"]])
            self.assertAlmostEqual(found["length"], sum(math.hypot(run, at[a][2] - at[b][2])
                                                        for run, (a, b) in zip(runs, found["edges"])), 5)
            for saved in "tree.fe", "tree.json":
                self.assertAlmostEqual(self.result(saved, "--check")["length"], found["length"], 5)


main("ogr2ogr", "GeodSolve")
