"""Several layers, classes, areas, clearance and terminals that are cut off; and each remedy that they offer."""
import csv
import json
import math

from layers import LayerTest, feature, oblong
from programs import main

SQUARE = [oblong(0, 0, 1000, 1000)]
ENDS = (-1000, 500), (2000, 500)
ROUND = 1000 + 2 * math.hypot(1000, 500)


class Costs(LayerTest):
    def setUp(self):
        super().setUp()
        self.ends = self.points(*ENDS)
        self.wood = feature([oblong(0, -9000, 1000, 9000)], name="wood", cost=3)
        self.road = feature([oblong(-1000, 495, 2000, 505)], name="road", cost=0.5)

    def test_a_later_layer_overrides(self):
        wood, road = self.layer("wood.json", self.wood), self.layer("road.json", self.road)
        both = self.layer("both.json", self.wood, self.road)
        self.assertAlmostEqual(self.cost(self.ends, "--zones", both, saying="'road'.*in a later --zones"), 4000)
        self.assertAlmostEqual(self.cost(self.ends, "--zones", wood, "--zones", road), 1500)
        self.assertAlmostEqual(self.cost(self.ends, "--zones", road, "--zones", wood), 4000)
        lake, bridge = self.layer("lake.json", feature(SQUARE)), self.layer("b.json",
                                                                            feature([oblong(0, 490, 1000, 510)]))
        self.assertAlmostEqual(self.cost(self.ends, "--zones", lake, "--zones", bridge, "--zone-cost", "1.1"), 3100)

    def test_options_go_with_the_layer_before_them(self):
        wood, road = self.layer("wood.json", self.wood), self.layer("road.json", self.road)
        self.assertAlmostEqual(self.cost(self.ends, "--zones", road, "--zone-cost=1", "--zones", wood, "--zone-cost=2"),
                               4000)
        self.assertAlmostEqual(self.cost("--zone-cost", "5", self.ends, "--zones", wood), 7000)
        self.assertIn("put --zone-cost after",
                      self.refusal(self.ends, "--zone-cost=2", "--zones", wood, "--zones", road, status=2))
        self.assertIn("twice", self.refusal(self.ends, "--zones", wood, "--zone-cost=2", "--zone-cost=3", status=2))
        self.assertIn("positive", self.refusal(self.ends, "--zones", wood, "--zone-cost=0", status=2))
        self.assertIn("--zones or --within", self.refusal(self.ends, "--inside=exit", status=2))
        self.assertIn("overwrite", self.refusal(self.ends, "--zones", wood, "--zones", road, "-o", road, status=2))

    def test_what_a_property_says_of_barriers(self):
        for properties, cost in (({"barrier": False}, 3000), ({"barrier": "no"}, 3000), ({"barrier": "fence"}, ROUND),
                                 ({"cost": "barrier"}, ROUND), ({"osm_id": 12, "name": "Pond"}, ROUND)):
            self.assertAlmostEqual(self.cost(self.ends, "--zones", self.layer("z.json", feature(SQUARE, **properties))),
                                   cost)

    def test_an_unused_column_of_costs_is_offered(self):
        for key in ("cost_factor", "Faktor 2"):
            zones = self.ends, "--zones", self.layer("z.json", feature(SQUARE, **{key: 1.1}))
            self.assertAlmostEqual(self.cost(*zones, *self.remedy(self.solved(*zones)[1], "--zone-cost")), 3100)
            self.assertAlmostEqual(self.cost(*zones, "--zone-cost", "barrier"), ROUND)

    def test_classes(self):
        strips = [feature([oblong(250 * i, -9000, 250 * i + 250, 9000)], use=use)
                  for i, use in enumerate(("Forest", 311, "bog, wet"))]
        zones = self.ends, "--zones", self.layer("z.json", *strips,
                                                 feature([oblong(1e6, 0, 2e6, 1)], use="far")), "--zone-cost", "use"
        self.assertAlmostEqual(self.cost(*zones, "--classes", 'forest=1.5, 311.0=2,"bog, wet=3"'), 3875)
        self.assertAlmostEqual(self.cost(*zones, "--classes", "forest=1.5", saying="not list '311', 'bog, wet', so"),
                               3125)
        self.cost(*zones, "--classes", "forrest=1.5", saying="lists 'forrest', which no polygon has")
        for text in ('forest,1.5\n311,2\n"bog, wet",3\n',
                     "Costs 2024\n\nclass;cost\nforest;1,5\n311;2\nbog, wet;3\n;\n",
                     ',note,Factor,use\n0,a,1.5,forest\n1,b,2,311\n2,,3,"bog, wet"\n',
                     "# c\nforest\t1.5\n311\t2\nbog, wet\t3"):
            self.assertAlmostEqual(self.cost(*zones, "--classes", self.write("c.csv", text)), 3875, msg=text)
        self.assertIn("overwrite", self.refusal(*zones, "--classes", "c.csv", "-o", "c.csv", status=2))
        for text, cause in (("forest,2\nbog,wet\n", "2: the cost of 'bog'"), ("a,2\nA,3\n", "2: .*twice"),
                            ("a,0", "1: .*positive"),
                            ("a,2,3\n", "1: unexpected '3'"), ('a,"1,234"\n', "1: "), ("", "1: expected")):
            self.assertRegex(self.refusal(*zones, "--classes", self.write("c.csv", text).name), "^c.csv:" + cause)
        self.assertIn("CLASS=COST", self.refusal(*zones, "--classes", "forest=high", status=2))
        self.assertIn("--zone-cost NAME", self.refusal(*zones[:3], "--classes", "forest=2"))
        self.assertAlmostEqual(self.cost(*zones, *self.remedy(self.refusal(*zones), "--classes"), saying="not list"),
                               3250)
        self.assertGreater(self.cost(*zones, "--classes", "311=barrier", saying="not list"), 17000)

    def test_the_remedy_for_weights_works_in_every_format(self):
        zones = "--zones", self.layer("z.json", feature(SQUARE))
        rows = [(*end, weight) for end, weight in zip(ENDS, (2, 5))]
        features = [feature(row[:2], "Point", weight=row[2]) for row in rows]
        for file, *options in ([self.layer("w.geojson", *features, crs="EPSG:32632")],
                               [self.write("w.json", json.dumps(rows))],
                               [self.write("w.txt", "-1000 500 2\n2000 500 5\n")],
                               [self.write("w.csv", "id,x,y,Weight\na,-1000,500,2\nb,2000,500,5\n")],
                               [self.write("d.csv", "E,N,load\n-1000,500,2\n2000,500,5\n"), "--columns",
                                "x=E,y=N,weight=load"]):
            self.assertAlmostEqual(self.cost(file, *zones,
                                             *self.remedy(self.refusal(file, *zones, *options), "--columns")), ROUND)
        self.call("wsmt2fe", "w.txt", "-o", "st.fe")
        self.assertNotIn("--columns", self.refusal("st.fe", *zones))

    def test_remedies_for_what_is_no_polygons(self):
        self.write("r.asc", "ncols 1\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1000\n5\n")
        self.call("gdal_translate", "r.asc", "r.tif")
        for raster in ("r.asc", "r.tif"):
            self.assertIn("gdal_polygonize.py RASTER zones.gpkg", self.refusal(self.ends, "--zones", raster))
        self.call("gdal_polygonize.py", "r.tif", "zones.gpkg")
        self.assertAlmostEqual(self.cost(self.ends, "--zones", "zones.gpkg", "--zone-cost", "DN"), ROUND)
        self.write("w.csv", 'WKT,name\n"POLYGON ((0 0,1000 0,1000 1000,0 1000,0 0))",a\n')
        self.convert("z.gml", "w.csv")
        for name in ("w.csv", "z.gml"):
            self.assertIn("ogr2ogr -f GPKG", self.refusal(self.ends, "--zones", name))
            self.convert("-f", "GPKG", f"{name}.gpkg", name)
            self.assertAlmostEqual(self.cost(self.ends, "--zones", f"{name}.gpkg"), ROUND)
        self.assertIn("buffer", self.refusal(self.ends, "--within",
                                             self.layer("wall.json", feature([[500, 0], [500, 1000]], "LineString"))))
        self.convert("b.geojson", "wall.json", "-dialect", "sqlite", "-sql",
                     "select ST_Buffer(geometry, 0.01) from wall")
        self.assertAlmostEqual(self.cost(self.ends, "--zones", "b.geojson"), 2 * math.hypot(1500, 500), 1)


class Clipping(LayerTest):
    def test_invalid_polygons_are_repaired_with_one_warning(self):
        ends = self.points(*ENDS)
        bow_tie = [[0, 0], [1000, 1000], [1000, 0], [0, 1000], [0, 0]]
        broken = [feature(SQUARE), feature([[[5000, 0], [5100, 50], [5000, 0]]]), feature([bow_tie]), feature([[]]),
                  feature([oblong(0, 0, 1, 1), oblong(5, 5, 6, 6)]), feature([oblong(0, 0, 9, 9), [[1, 1]]])]
        self.assertAlmostEqual(self.cost(ends, "--zones", self.layer("z.json", *broken),
                                         saying=r"\Az.json:3: feature 2: warning: .* 5 polygons .*\n\Z"), ROUND)
        self.convert("-makevalid", "valid.geojson", self.layer("z.json", *broken[:3]))
        self.assertAlmostEqual(self.solved(ends, "--zones", "valid.geojson")[0]["length"], ROUND)
        self.assertAlmostEqual(self.cost(self.points((500, -100), (500, 1100)), "--zones",
                                         self.layer("z.json", feature([bow_tie])),
                                         saying="repaired"), 1200)

    def test_far_ground_is_not_judged(self):
        far = [feature([[[1e6, 0], [2e6, 9], [2e6, 0], [1e6, 9]]]), feature([oblong(-1e15, 0, -1e14, 1)], cost=-1)]
        self.assertAlmostEqual(self.cost(self.points(*ENDS), "--zones", self.layer("z.json", feature(SQUARE), *far)),
                               ROUND)

    def test_the_box_grows_as_the_tree_needs(self):
        ends = self.points((-10, 0), (10, 0))
        wall = self.layer("z.json", feature([oblong(-1, -70000, 1, 50000)]))
        for method in ("start", "search"):
            self.assertAlmostEqual(self.cost(ends, "--zones", wall, "-m", method), 2 + 2 * math.hypot(9, 50000))
        road = self.layer("road.json", feature([oblong(-20, 7, 20, 8)], cost=0.1))
        self.assertAlmostEqual(self.cost(ends, "--zones", road), 2 + 14 * math.sqrt(0.99), 6)
        ring = self.layer("ring.json", feature([oblong(0, -9e4, 9e4, 9e4), oblong(1, -8e4, 8e4, 8e4)]))
        self.assertIn("walled off", self.refusal(ends, "--zones", ring))

    def test_coordinates_that_leave_too_few_digits(self):
        def ground(x):
            return self.points((x, 0), (x + 3, 0)), "--zones", self.layer("z.json",
                                                                          feature([oblong(x + 1, -1, x + 2, 1)]))

        self.assertIn("shift everything towards the origin", self.refusal(*ground(1e12)))
        self.assertAlmostEqual(self.cost(*ground(0)), 1 + 2 * math.sqrt(2))

    def test_the_limit_counts_near_corners_only(self):
        count = 1_000_001
        circle = [[round(5e6 + 4e6 * math.cos(math.tau * i / count), 3), round(4e6 * math.sin(math.tau * i / count), 3)]
                  for i in range(count)]
        zones = self.layer("z.geojson", feature(SQUARE), feature([circle + circle[:1]]))
        self.assertAlmostEqual(self.cost(self.points(*ENDS), "--zones", zones), ROUND)
        wide = self.points((-1e6, -5e6), (1e7, 5e6))
        self.assertIn("ogr2ogr -simplify", self.refusal(wide, "--zones", zones))
        self.convert("-simplify", "1000", "simple.geojson", zones)
        self.assertGreater(self.cost(wide, "--zones", "simple.geojson"), 1.5e7)


class Areas(LayerTest):
    def test_the_tree_stays_within(self):
        ends = self.points((0, 10), (10, 10))
        parts = [feature([oblong(*box)], cost=7) for box in ((-1, -90, 1, 11), (1, -90, 9, -80), (9, -90, 11, 11))]
        area = self.layer("a.json", *parts)
        self.assertAlmostEqual(self.cost(ends, "--within", area), 8 + 2 * math.hypot(1, 90))
        road = self.layer("z.json", feature([oblong(-20, 9, 20, 11)], cost=1))
        self.assertAlmostEqual(self.cost(ends, "--within", area, "--zones", road), 8 + 2 * math.hypot(1, 90))
        self.assertIn("cannot follow zones; use --method search or start, or leave --within out",
                      self.refusal(ends, "--within", area, "-m", "film", status=2))
        self.assertIn("no polygon", self.refusal(ends, "--within", self.layer("none.json")))
        self.convert("a.gpkg", area, "-nln", "lease", "-a_srs", "None")
        self.convert("-update", "a.gpkg", road, "-a_srs", "None")
        self.assertIn("--within-layer NAME: 'lease'", self.refusal(ends, "--within", "a.gpkg"))
        self.assertGreater(self.cost(ends, "--within", "a.gpkg", "--within-layer", "lease"), 188)

    def test_a_terminal_level_with_a_crossing_of_borders(self):
        area = self.layer("a.json", feature([[[-4, 3], [2, -3], [-2, 3]]]))
        zones = self.layer("z.json", feature([[[-3, -4], [0, 2], [2, -4]]], cost=3))
        for y in (-2, -2 - 4e-16, -2 + 4e-16):
            self.assertIn("outside this area",
                          self.refusal(self.points((2, y), (-1, 1)), "--zones", zones, "--within", area))

    def test_a_terminal_off_the_area(self):
        arguments = self.points((0, 0), (10, 0), (500, 0)), "--within", self.layer("a.json",
                                                                                   feature([oblong(-1, -1, 11, 1)]))
        self.assertRegex(self.refusal(*arguments), r"^a.json: terminal 3 .* outside this area, 489 from")
        self.assertAlmostEqual(self.cost(*arguments, "--inside", "exit"), 500)


class Clearance(LayerTest):
    def test_corners_are_rounded(self):
        post = self.layer("z.json", feature([oblong(-1e-6, -1e-6, 1e-6, 1e-6)]))
        for far, radius in ((100, 10), (10.1, 10)):
            true = 2 * math.sqrt(far**2 - radius**2) + 2 * radius * math.asin(radius / far)
            excess = self.cost(self.points((-far, 0), (far, 0)), "--zones", post, "--clearance", str(radius)) / true - 1
            self.assertTrue(0 <= excess < 5e-4, excess)

    def test_it_holds_for_what_a_bridge_leaves(self):
        zones = ("--zones", self.layer("lake.json", feature(SQUARE)),
                 "--zones", self.layer("b.json", feature([oblong(-5, 490, 1005, 510)], cost=1)))
        self.assertAlmostEqual(self.cost(self.points(*ENDS), *zones, "--clearance", "9"), 3000)
        self.assertGreater(self.cost("p.csv", *zones, "--clearance", "11"), ROUND)
        self.assertIn("or its clearance, 100", self.refusal("p.csv", *zones[:2], "--clearance", "1100"))


class CutOff(LayerTest):
    def setUp(self):
        super().setUp()
        places = ("West", -3000, 0), ("Quay", -980, 0), ("Pier", 990, 0), ("East", 3000, 0)
        self.arguments = (self.points(*places, heading="name,x,y"),
                          "--zones", self.layer("z.json", feature([oblong(-1000, -500, 1000, 500)], name="lake")))

    def test_all_are_named_with_their_depths(self):
        self.assertRegex(self.refusal(*self.arguments),
                         r"(?s)^z.json:2: .*'Quay'.*, 20 from.*\nz.json:2: .*'Pier'.*, 10 from"
                         r".*\n--inside exit .* --inside skip")

    def test_exits_are_marked_in_every_format(self):
        outputs = [f"-ot.{kind}" for kind in "json fe csv geojson gpkg shp svg html".split()]
        result = self.result(*self.arguments, "--inside", "exit", "--check", *outputs)
        self.assertEqual((result["terminals"], result["check"]["status"], sum(result["exits"])), (4, "agree", 2))
        rows = [row for row in csv.DictReader(self.read("t.csv").splitlines()) if row["exit"] == "true"]
        self.assertEqual(sorted((row["from_name"], float(row["cost"])) for row in rows), [("Pier", 10), ("Quay", 20)])
        self.assertEqual(self.read("t.geojson").count('"exit": true'), 2)
        for name in ("t.gpkg", "t.shp"):
            self.assertRegex(self.call("ogrinfo", "-al", name).stdout, r"exit \(.*\) = 1")
        for name in ("t.svg", "t.html"):
            self.assertIn("exit to open ground", self.read(name))
        for name in ("t.json", "t.fe"):
            again = self.result(name, *self.arguments[1:], "--inside", "exit", "--time-limit", "1e-6", "--check")
            self.assertAlmostEqual(again["weighted_length"], result["weighted_length"], 6)
            self.assertEqual((again["terminals"], len(again["vertices"])), (4, len(result["vertices"])))

    def test_skipped_ones_are_listed(self):
        result, said = self.solved(*self.arguments, "--inside", "skip")
        self.assertRegex(said, "2 terminals .* left out: .*'Quay'.*'Pier'")
        self.assertEqual(result["skipped"],
                         [{"id": 2, "x": -980, "y": 0, "name": "Quay"}, {"id": 3, "x": 990, "y": 0, "name": "Pier"}])
        self.assertEqual([(v["id"], v.get("name")) for v in result["vertices"]],
                         [(1, "West"), (4, "East"), (5, None), (6, None)])
        self.assertAlmostEqual(result["length"], 2000 + 2 * math.hypot(2000, 500))
        self.assertNotIn("--inside skip",
                         self.refusal(self.points((0, 0), (9, 0)), *self.arguments[1:], "--inside", "skip"))

    def test_an_exit_passes_a_courtyard_and_those_in_line_share_one(self):
        block = "--zones", self.layer("b.json",
                                      feature([oblong(0, -50, 100, 50), oblong(22, -5, 30, 5)])), "--inside", "exit"
        for places, cost in ((((-9, 0), (-5, 0), (20, 0)), 29), (((-9, 0), (-5, 0), (25, 0), (10, 0)), 34),
                             (((5, 0), (10, 0)), 5),
                             (((5, 0),), 0), (((23, 0), (29, 0), (20, 0)), 9)):
            result, _ = self.solved(self.points(*places), *block)
            self.assertAlmostEqual(result["weighted_length"], cost, msg=places)
            self.assertEqual(len(result["edges"]) + 1, len(result["vertices"]))


class Centroids(LayerTest):
    def test_a_point_within_each_polygon(self):
        hook = [[0, 0], [9, 0], [9, 9], [8, 9], [8, 1], [0, 1]]
        file = self.layer("b.geojson", feature([oblong(1000, 0, 1002, 4)], name="Hall", weight=2),
                          feature([hook], weight=3),
                          feature([[oblong(20, 0, 21, 1)], [oblong(30, 0, 33, 3)]], "MultiPolygon", weight=1),
                          feature([[[40, 0], [41, 1], [40, 0]]], weight=1), feature([50, 0], "Point", weight=1))
        self.assertIn("--centroids", self.refusal(file))
        self.convert("b.gpkg", file, "-a_srs", "EPSG:32632")
        self.convert("b.csv", file, "-lco", "GEOMETRY=AS_WKT", "-where", "weight > 1 and name is not null")
        for name in (file, "b.gpkg"):
            hall, inner, *others = self.solved(name, "--centroids", "-m", "start")[0]["vertices"]
            self.assertEqual((hall["name"], hall["x"], hall["y"], hall["weight"], len(others)), ("Hall", 1001, 2, 2, 3))
            self.assertTrue(8 < inner["x"] < 9 or 0 < inner["y"] < 1, inner)
        self.assertIn("--centroids", self.refusal("b.csv"))
        self.assertEqual(self.solved("b.csv", "--centroids")[0]["vertices"][0]["x"], 1001)
        self.convert("b.shp", "b.csv")
        self.assertIn("--centroids", self.refusal("b.shp"))
        self.assertIn("1001 2 fixed", self.call("wsmt2fe", "b.shp", "--centroids").stdout)
        astride = self.layer("d.geojson", feature([oblong(179.9, -17, -179.7, -16)]))
        self.assertAlmostEqual(self.solved(astride, "--centroids")[0]["vertices"][0]["x"], -179.9)


main("ogr2ogr", "gdal_polygonize.py", "evolver")
