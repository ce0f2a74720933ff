"""GIS files in and out, with GDAL as the judge."""
import contextlib
import json
import os
import resource
import shutil
import signal
import sqlite3
import zipfile
from pathlib import Path

import ground
from programs import ProgramTest, main, wait_until

SITES = [("São, \"P\"", 3, -46.630000000000003, -23.55), ("2020-01-02", 2, -43.17, -22.9),
         ("007", 1.5, -43.94, -19.92), ("<Camp>", 1, -47.06, -22.9)]
OWN_PLANE = "+proj=tmerc +lon_0=-45.5 +x_0=123 +ellps=GRS80"


def collection(features):
    return json.dumps({"type": "FeatureCollection", "features": [
        {"type": "Feature", "properties": properties, "geometry": {"type": kind, "coordinates": coordinates}}
        for kind, coordinates, properties in features]})


class GisTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("sites.geojson", collection(("Point", at, {"name": name, "weight": weight})
                                               for name, weight, *at in SITES))

    def tearDown(self):
        self.assertEqual(os.listdir(self.temporary), [])

    def convert(self, *arguments):
        self.assertNotIn("ERROR", self.call("ogr2ogr", *arguments).stderr)

    def features(self, file, layer=None):
        """In degrees, as GDAL understands the file."""
        return json.loads(self.call("ogr2ogr", "-f", "GeoJSON", "-t_srs", "EPSG:4326", "/vsistdout/", file,
                                    *[layer] * bool(layer)).stdout)["features"]

    def start_of(self, file, *options):
        return self.result(file, "-m", "start", "--no-check", *options)


class Reading(GisTest):
    def test_what_gdal_writes_is_read(self):
        expected = self.start_of("sites.geojson")
        for name, options, crs in (("a.gpkg", [], []), ("-a b.shp", ["-lco", "ENCODING=UTF-8"], []), ("a.kml", [], []),
                                   ("b.kml", ["-f", "KML"], []), ("a.kmz", [], []), ("a.geojsonl", [], []),
                                   ("a.geojsons", [], []), ("merc.gpkg", ["-t_srs", "EPSG:3857"], []),
                                   ("merc.shp", ["-t_srs", "EPSG:3857"], []), ("sir.shp", ["-a_srs", "EPSG:4674"], []),
                                   ("a.gpx", ["-dsco", "GPX_USE_EXTENSIONS=YES"], ["--columns", "weight=ogr_weight"]),
                                   ("wkt.csv", ["-lco", "GEOMETRY=AS_WKT"], ["--crs", "lonlat"]),
                                   ("xy.csv", ["-lco", "GEOMETRY=AS_XY"], ["--crs", "lonlat"])):
            with self.subTest(name):
                self.convert(*options, f"./{name}", "sites.geojson")
                done = self.call("wsmt-run", f"./{name}", "-m", "start", "--no-check", "--json", *crs)
                result = json.loads(done.stdout)
                self.assertEqual(done.stderr, "")
                self.assertAlmostEqual(result["weighted_length"], expected["weighted_length"], 3)
                self.assertEqual([vertex["name"] for vertex in result["vertices"]], [site[0] for site in SITES])
        self.assertEqual(self.start_of("a.gpkg")["vertices"], expected["vertices"])

    def test_a_workbook_is_a_table(self):
        self.write("sheet.csv", "a,b,c,d\nSites,,,\nname,lon,lat,load\nA,10,60,2\nB,11,60,4\n")
        self.convert("book.xlsx", "sheet.csv", "-nln", "Sites")
        self.assertIn("--columns weight=load", self.call("wsmt-run", "book.xlsx").stderr)
        self.convert("-update", "book.xlsx", self.write("other.csv", "x,y\n0,0\n3,4\n5,oops\n"))
        self.assertIn("--layer NAME: 'Sites', 'other'", self.call("wsmt-run", "book.xlsx", status=1).stderr)
        result = self.start_of("book.xlsx", "--layer", "sites", "--columns", "weight=load")
        self.assertAlmostEqual(result["weighted_length"], 3 * 55799.470393, 4)
        self.assertIn("book.xlsx:4: y is 'oops'", self.call("wsmt2fe", "book.xlsx", "--layer=other", status=1).stderr)

    def test_the_layer_of_points_is_found_or_chosen(self):
        self.write("road.geojson", collection([("LineString", [[0, 0], [1, 1]], {})]))
        self.write("wells.geojson", collection([("Point", [0, 0], {"depth": 4}), ("Point", [1, 0], {"depth": -1})]))
        self.convert("all.gpkg", "road.geojson")
        self.assertIn("none of its layers", self.call("wsmt-run", "all.gpkg", status=1).stderr)
        self.convert("-update", "all.gpkg", "sites.geojson")
        self.convert("two.kml", "all.gpkg")
        self.assertEqual([self.start_of(file)["terminals"] for file in ("all.gpkg", "two.kml")], [4, 4])
        self.convert("-update", "all.gpkg", "wells.geojson")
        self.assertIn("--layer NAME: 'sites', 'wells'", self.call("wsmt-run", "all.gpkg", status=1).stderr)
        self.assertIn("'road', 'sites'", self.call("wsmt-run", "all.gpkg", "--layer", "x", status=1).stderr)
        self.assertIn("--columns weight=depth", self.call("wsmt2fe", "all.gpkg", "--layer", "wells").stderr)
        self.assertIn("all.gpkg:2: the weight is -1",
                      self.call("wsmt2fe", "all.gpkg", "--layer=wells", "--columns=weight=depth", status=1).stderr)
        self.assertIn("--layer applies", self.call("wsmt-run", "points.txt", "--layer", "a", status=1).stderr)

    def test_altitudes_and_tracks_of_a_receiver_are_passed_over(self):
        gpx = ('<gpx version="1.1" creator="x"><wpt lat="60" lon="10"><ele>5</ele></wpt>'
               '<wpt lat="60" lon="11"><ele>9</ele></wpt><trk><trkseg><trkpt lat="1" lon="1"/></trkseg></trk></gpx>')
        self.assertIn("'waypoints', 'track_points'", self.call("wsmt-run", "-", input=gpx, status=1).stderr)
        done = self.call("wsmt-run", "-", "--layer", "waypoints", "--json", input=gpx)
        self.assertEqual((round(json.loads(done.stdout)["length"]), done.stderr), (55799, ""))

    def test_broken_files_are_refused(self):
        self.convert("a.shp", "sites.geojson")
        self.convert("a.gpkg", "sites.geojson")
        (self.folder / "a.prj").unlink()
        self.assertIn("--crs lonlat", self.call("wsmt-run", "a.shp").stderr)
        self.assertIn("give the .shp", self.call("wsmt-run", "a.dbf", status=1).stderr)
        for name, size in (("a.shp", 170), ("a.gpkg", 9000)):
            os.truncate(self.folder / name, size)
            self.assertRegex(self.call("wsmt-run", name, "--skip-missing", status=1).stderr, f"^{name}: reading")
        (self.folder / "a.dbf").unlink()
        self.assertIn("needs 'a.dbf'", self.call("wsmt-run", "a.shp", status=1).stderr)

    def test_a_file_in_disguise_opens_no_other(self):
        vrt = (f'<OGRVRTDataSource><OGRVRTLayer name="sites"><SrcDataSource>{self.folder}/sites.geojson'
               '</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>')
        for name, content in (("a.gpkg", vrt), ("a.kml", f"<kml>{vrt}</kml>"), ("b.gpkg", f"SQLite format 3\0{vrt}")):
            self.assertEqual(self.call("wsmt-run", self.write(name, content), status=1).stdout, "")

    def test_a_cell_of_a_workbook_is_only_a_cell(self):
        self.write("Sites .csv",
                   "name,Geometry,ERROR 1: (m)\nA,POINT (0 0),a\n# 2 Well,POINT (3 0),b\n#N/A,POINT (3 4),c\n"
                   "5 # x,POINT (6 4),d\n# a remark,,\n")
        self.convert("book.xlsx", "Sites .csv", "-oo", "HEADERS=YES")
        self.convert("-update", "book.xlsx", self.write("Notes.csv", "note,by\nhello,me\n"))
        for choice in ((), ("--layer", "sites")):
            result = self.start_of("book.xlsx", *choice)
            self.assertEqual(([v.get("name") for v in result["vertices"]], result["length"]),
                             (["A", "# 2 Well", "#N/A", "5 # x"], 10))

    def test_zipped_files(self):
        self.convert("a.shp", "sites.geojson", "-lco", "ENCODING=UTF-8")
        parts = list(self.folder.glob("a.*"))
        with zipfile.ZipFile(self.folder / "one.zip", "w", zipfile.ZIP_DEFLATED) as archive:
            for part in parts:
                archive.write(part, f"my data/{part.name}")
            archive.writestr("__MACOSX/my data/._a.shp", "attributes")
        self.assertEqual(self.start_of("one.zip")["vertices"], self.start_of("a.shp")["vertices"])
        with zipfile.ZipFile(self.folder / "one.zip", "a") as archive:
            for part in parts:
                archive.write(part, f"b{part.suffix}")
        self.assertIn("--layer NAME: 'b', 'a'", self.call("wsmt-run", "one.zip", status=1).stderr)
        self.assertEqual(self.start_of("one.zip", "--layer", "b")["terminals"], 4)
        with zipfile.ZipFile(self.folder / "none.zip", "w") as archive:
            archive.write(self.folder / "points.txt", "points.txt")
        self.assertIn("unpack it", self.call("wsmt-run", "none.zip", status=1).stderr)

    def test_what_stands_for_coordinates_in_markup_is_judged(self):
        def kml(*places):
            marks = "".join(f"<Placemark><Point>\n<coordinates>{at}</coordinates></Point></Placemark>" for at in places)
            return f"<kml><Document><!-- <coordinates>x --> {marks}</Document></kml>"

        self.assertAlmostEqual(self.start_of(self.write("a.kml", kml("10,60", "\n\t11, 60, 0 ")))["length"], 55799.47,
                               2)
        for bad in (",,0", "10", "10 60", "10,5,60,2", "10,x", "60,100", "10,,60"):
            self.assertRegex(self.call("wsmt-run", self.write("a.kml", kml("10,60", bad)).name, status=1).stderr,
                             "^a.kml:3: the coordinates")
        with zipfile.ZipFile(self.folder / "a.kmz", "w") as archive:
            archive.write(self.folder / "a.kml", "doc.kml")
        self.assertIn("doc.kml:3: ", self.call("wsmt-run", "a.kmz", status=1).stderr)
        for bad in ('lat="" lon="1"', 'lat="60,5" lon="1"', 'lat="60"'):
            gpx = f"<gpx version='1.1'><wpt lat='60' lon='10'/>\n<wpt {bad}/></gpx>"
            self.assertIn("<stdin>:2: lon", self.call("wsmt-run", "-", input=gpx, status=1).stderr)

    def test_gdal_is_optional_and_a_broken_plugin_is_harmless(self):
        self.convert("a.gpkg", "sites.geojson")
        self.environment["GDAL_DRIVER_PATH"] = str(self.write("plugins/gdal_Broken.so", "no library").parent)
        self.assertEqual(self.call("wsmt-run", "a.gpkg", "-o", "t.gpkg", "-o", "t.shp",
                                   "--no-check").stderr.count("ERROR"), 0)
        self.environment["WSMT_GDAL"] = "absent.so"
        for arguments in (["a.gpkg"], ["points.txt", "-o", "t.gpkg"]):
            self.assertIn("gdal-bin", self.call("wsmt-run", *arguments, status=1).stderr)
        self.assertEqual(self.start_of("sites.geojson", "-o", "t.geojson")["terminals"], 4)

    def test_every_geographic_epsg_code_is_known(self):
        database = Path("/usr/share/proj/proj.db")
        if not database.exists():
            self.skipTest("PROJ's database is absent")
        rows = sqlite3.connect(f"file:{database}?mode=ro", uri=True).execute(
            "SELECT code, type FROM crs_view WHERE auth_name = 'EPSG' AND (type LIKE 'geographic%' OR "
            "type = 'projected' AND code BETWEEN 3800 AND 9999 AND name NOT LIKE '%Mercator%' "
            "AND name NOT LIKE '%Equidistant Cyl%')").fetchall()
        kinds = sorted((int(code), kind != "projected") for code, kind in rows)
        borders = {one for pair in zip(kinds, kinds[1:]) if pair[0][1] != pair[1][1] for one in pair}
        self.assertGreater(len(borders), 200)
        for code, is_geographic in borders:
            self.assertEqual("units" in self.start_of("points.txt", "--crs", f"EPSG:{code}"), is_geographic, code)


class Writing(GisTest):
    def assert_all_in_place(self, source):
        result = self.result(source, "--no-check", *(f"-ot.{kind}" for kind in ("geojson", "gpkg", "shp", "kml")))
        self.convert("-overwrite", "via.gpkg", "t.geojson")
        for parts in ([("via.gpkg",)], [("t.gpkg", "vertices"), ("t.gpkg", "edges")], [("t_vertices.shp",), ("t.shp",)],
                      [("t.kml", "vertices"), ("t.kml", "edges")]):
            features = [feature for part in parts for feature in self.features(*part)]
            self.assertEqual(len(features), len(result["vertices"]) + len(result["edges"]), parts)
            for feature, (name, weight, lon, lat) in zip(features, SITES):
                properties = {key.lower(): value for key, value in feature["properties"].items()}
                self.assertEqual((properties["name"], properties["weight"]), (name, weight), parts)
                self.assertAlmostEqual(feature["geometry"]["coordinates"][0], lon, 7)
                self.assertAlmostEqual(feature["geometry"]["coordinates"][1], lat, 7)
            lengths = [feature["properties"]["length"] for feature in features[len(result["vertices"]):]]
            self.assertAlmostEqual(sum(lengths) / result["length"], 1, 6)
        for name in ("t.geojson", "t.gpkg", "t_vertices.shp"):
            self.assertAlmostEqual(self.start_of(name)["length"], result["start"]["length"], 3)

    def test_degrees(self):
        self.assert_all_in_place("sites.geojson")
        self.assertEqual(self.start_of("t.kml")["terminals"], 4)
        self.convert("wkt.csv", "t.geojson", "-lco", "GEOMETRY=AS_WKT")
        self.convert("t.geojsonl", "t.geojson")
        for name in ("wkt.csv", "t.geojsonl"):
            self.assertAlmostEqual(self.start_of(name, "--crs=lonlat")["length"], self.start_of("t.kml")["length"], 3)

    def test_a_projected_system_is_kept_by_way_of_the_datafile(self):
        for system in ("EPSG:31983", "EPSG:3857", OWN_PLANE):
            with self.subTest(system):
                self.convert("-overwrite", "-t_srs", system, "in.gpkg", "sites.geojson")
                self.call("wsmt2fe", "in.gpkg", "-o", "st.fe")
                self.assert_all_in_place("st.fe")
                self.assertEqual(self.result("st.fe")["check"]["status"],
                                 "agree" if shutil.which("evolver") else "skipped")

    def test_a_plane_stays_a_plane(self):
        for points in ("0 0\n4 0\n0 3\n", "3 4\n"):
            start = self.result("-", "-o", "t.gpkg", "-o", "t.shp", input=points)["start"]["length"]
            for name in ("t.gpkg", "t_vertices.shp"):
                self.assertEqual(self.start_of(name)["length"], start)
        self.assertIn("--crs", self.call("wsmt-run", "points.txt", "-o", "t.kml", status=1).stderr)
        for system in ("lonlat", "EPSG:32632"):
            self.assertEqual(self.start_of("points.txt", "-o", "t.kml", "--crs", system)["terminals"], 4)

    def test_the_date_line(self):
        file = self.write("p.csv", ground.table(ground.places(ground.REGIONS["date line"], 20, 1)))
        result = self.result(file, "-o", "t.gpkg", "-o", "t.shp", "-o", "t.kml")
        for layer in (("t.gpkg", "edges"), ("t.shp",), ("t.kml", "edges")):
            lines = [feature["geometry"] for feature in self.features(*layer)]
            self.assertEqual(len(lines), len(result["edges"]))
            parts = [part for line in lines
                     for part in ([line["coordinates"]] if line["type"] == "LineString" else line["coordinates"])]
            self.assertLess(max(abs(a[0] - b[0]) for a, b in parts), 10)

    def test_no_file_is_lost(self):
        self.convert("t_vertices.shp", "sites.geojson")
        before = {path: path.read_bytes() for path in self.folder.glob("t*.*")}
        self.call("wsmt-run", "t_vertices.shp", "-o", "t.shp", status=2)
        self.assertIn("would overwrite", self.call("wsmt-run", "points.txt", "-o", "t.shp", status=1).stderr)
        self.assertEqual({path: path.read_bytes() for path in self.folder.glob("t*.*")}, before)

    def layers_of(self, file):
        with contextlib.closing(sqlite3.connect(self.folder / file)) as database:
            names = [name for name, in database.execute("SELECT table_name FROM gpkg_contents")]
            return {name: database.execute(f'SELECT * FROM "{name}"').fetchall() for name in names}

    def test_a_geopackage_keeps_its_other_layers(self):
        self.write("r.asc", "ncols 1\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n5\n")
        self.call("gdal_translate", "-ot", "Byte", "r.asc", "project.gpkg")
        for _ in range(2):
            before = self.layers_of("project.gpkg")
            result = self.start_of("points.txt" if len(before) == 1 else "sites.geojson", "-o", "project.gpkg")
            after = self.layers_of("project.gpkg")
            self.assertEqual([len(after.pop(name)) for name in ("vertices", "edges")], [4, 3])
            self.assertEqual(after, {name: rows for name, rows in before.items() if name not in ("vertices", "edges")})
            self.assertEqual(self.start_of("project.gpkg", "--layer", "vertices")["length"], result["length"])
            self.convert("-update", "-overwrite", "project.gpkg", "sites.geojson")

    def test_a_geopackage_without_layers_is_filled(self):
        self.convert("empty.gpkg", "sites.geojson")
        self.call("ogrinfo", "empty.gpkg", "-sql", "DROP TABLE sites")
        self.call("wsmt-run", "points.txt", "-o", "empty.gpkg")
        self.assertEqual(set(self.layers_of("empty.gpkg")), {"vertices", "edges"})

    def test_a_failure_leaves_a_geopackage_as_it_was(self):
        self.convert("project.gpkg", "sites.geojson", "-nln", "Edges")
        self.write("odd.gpkg", "notes")
        before = {path: path.read_bytes() for path in self.folder.glob("*.gpkg")}
        self.assertIn("rename that layer", self.call("wsmt-run", "points.txt", "-o", "project.gpkg", status=1).stderr)
        self.assertIn("choose another name", self.call("wsmt-run", "points.txt", "-o", "odd.gpkg", status=1).stderr)
        self.assertEqual({path: path.read_bytes() for path in before}, before)
        with contextlib.closing(sqlite3.connect(self.folder / "project.gpkg")) as database:
            database.executescript("PRAGMA journal_mode=WAL; SELECT * FROM gpkg_contents")
            self.assertIn("close it there", self.call("wsmt-run", "points.txt", "-o", "project.gpkg", status=1).stderr)
        self.call("ogrinfo", "project.gpkg", "-sql", "ALTER TABLE Edges RENAME TO mine")
        content = (self.folder / "project.gpkg").read_bytes()
        self.call("wsmt-run", "points.txt", "-o", "project.gpkg", "-o", "no/t.json", status=1)

        def leave_no_room():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (len(content) + 9000,) * 2)

        many = self.write("many.txt", "".join(f"{i} {i * i % 97}\n" for i in range(2000)))
        self.call("wsmt-run", many, "--no-check", "-o", "project.gpkg", status=1, preexec_fn=leave_no_room)
        process = self.start("wsmt-run", self.write("more.txt", "".join(f"{i} {i * i % 97}\n" for i in range(50000))),
                             "-o", "project.gpkg")
        wait_until(lambda: list(self.temporary.glob("*/out.gpkg")))
        process.send_signal(signal.SIGTERM)
        self.assertEqual(process.wait(60), -signal.SIGTERM)
        self.assertEqual((self.folder / "project.gpkg").read_bytes(), content)
        self.call("wsmt-run", "points.txt", "-o", "project.gpkg")
        self.assertEqual(set(self.layers_of("project.gpkg")), {"mine", "vertices", "edges"})

    def test_an_outdated_index_goes(self):
        self.call("wsmt-run", "points.txt", "-o", "t.shp")
        self.write("t.qix", "old")
        self.call("wsmt-run", "sites.geojson", "-o", "t.shp")
        self.assertFalse((self.folder / "t.qix").exists())
        self.assertIn("'t_vertices.shp'", self.call("wsmt-run", "t.shp", status=1).stderr)


main("ogr2ogr", "ogrinfo")
