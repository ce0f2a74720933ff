"""Coordinate systems, with pyproj as the judge."""
import math
import sys

from layers import LayerTest, feature, oblong
from programs import main

try:
    import pyproj
except ModuleNotFoundError as error:
    print(f"SKIPPED: {error}")
    sys.exit(77)

EARTH = pyproj.Geod(ellps="WGS84")
LOCAL = "+proj=aeqd +lat_0={1} +lon_0={0} +datum=WGS84"
ENDS, BLOCK, ROUND = [(-600, 0), (600, 0)], oblong(-100, -100, 100, 100), 200 + 2 * math.hypot(500, 100)


def moved(places, source, target):
    return list(pyproj.Transformer.from_crs(source, target, always_xy=True).itransform(places))


def wkt(system):
    return system if system.startswith("EPSG") else pyproj.CRS(system).to_wkt()


class Systems(LayerTest):
    def ground(self, place, of_points, of_zones):
        """Two terminals and a block between them, round a place."""
        local = LOCAL.format(*place)
        return (self.points(*moved(ENDS, local, of_points), crs=wkt(of_points)),
                "--zones", self.layer("z.geojson", feature([moved(BLOCK, local, of_zones)]), crs=wkt(of_zones)))

    def test_the_same_ground_costs_the_same(self):
        """Near Paris, on WGS 84, RGF93, ED50 and NTF, from three prime meridians, and with either axis first."""
        systems = [f"EPSG:{code}" for code in (4326, 4807, 4230, 4275, 4171, 2154, 32631, 23031, 27572, 3857, 3043)]
        systems += ["ESRI:54004", "+proj=longlat +ellps=bessel +towgs84=598,74,418 +pm=madrid"]
        for of_points, of_zones in [*zip(systems, systems[3:] + systems), ("EPSG:27572", "EPSG:27572")]:
            with self.subTest(points=of_points, zones=of_zones):
                self.assertAlmostEqual(self.cost(*self.ground((2.3, 48.8), of_points, of_zones)) / ROUND, 1, delta=1e-3)

    def test_a_projected_system_with_a_shift_of_its_own(self):
        system = "+proj=tmerc +lon_0=3 +ellps=bessel +towgs84=598,74,418"
        for options in ((), ("--geodesic",)):
            self.assertAlmostEqual(self.cost(*self.ground((2.3, 48.8), system, "EPSG:4326"), *options) / ROUND, 1, 3)

    def test_a_distortion_is_warned_of_and_its_remedy_works(self):
        for system in ("EPSG:6933", "EPSG:8857", "ESRI:54009", "EPSG:3832", "EPSG:32636"):
            with self.subTest(system):
                arguments = self.ground((10, 60), system, "EPSG:4326")
                self.cost(*arguments, saying=r"distorts lengths here by up to [\d.]+ %; --geodesic")
                self.assertAlmostEqual(self.cost(*arguments, "--geodesic", "-o", "t.json", "-o", "t.fe") / ROUND, 1, 5)
                for saved in ("t.json", "t.fe"):
                    self.assertAlmostEqual(self.cost(saved, *arguments[1:]) / ROUND, 1, 5)
                self.cost(*arguments, "--crs", "plane")
        plane = self.points((5e5, 0), (5e5, 9996))
        self.assertIn("--crs EPSG:N", self.refusal(plane, "--geodesic"))
        self.assertAlmostEqual(self.cost(plane, "--geodesic", "--crs", "EPSG:32632"), 1e4, 3)

    def test_files_of_such_systems_are_read_and_written(self):
        source = self.points((10, 60), (10.1, 60), crs="EPSG:4326")
        self.call("ogr2ogr", "-t_srs", "ESRI:54004", "mercator.shp", source)
        self.assertAlmostEqual(self.cost("mercator.shp"), EARTH.inv(10, 60, 10.1, 60)[2], 4)
        self.call("ogr2ogr", "-t_srs", "EPSG:8857", "equal.shp", source)
        self.cost("equal.shp", "-o", "t.gpkg", "-o", "t.shp", "-o", "t.kml", saying="distorts")
        self.assertAlmostEqual(self.solved("t.kml")[0]["vertices"][1]["x"], 10.1, 6)
        self.cost(*self.ground((139.77, 35.68), "EPSG:4301", "EPSG:30169"), "-o", "t.kml")
        self.assertAlmostEqual(self.solved("t.kml")[0]["vertices"][0]["y"], 35.68, 5)

    def test_the_clearance_is_in_metres(self):
        costs = [self.cost(*self.ground((-73.9, 40.7), system, "EPSG:4326"), "--clearance", "100") * unit
                 for system, unit in (("EPSG:4326", 1), ("EPSG:3857", 1), ("EPSG:2263", 1200 / 3937))]
        self.assertGreater(costs[0], ROUND + 50)
        self.assertLess(max(costs) / min(costs), 1.0001)

    def test_long_sides_are_followed(self):
        zones = "--zones", self.layer("z.geojson", feature([oblong(-114, 49, -108, 50)]), crs="EPSG:4326")
        inside = self.points(*moved([(-111.5, 49.02), (-110.5, 49.02)], 4326, 32612), crs="EPSG:32612")
        self.assertRegex(self.refusal(inside, *zones), r"inside this barrier, 222\d m")
        for latitude in (50.00001, 50, 48.99999):
            self.cost(self.points((-111.3, latitude), (-111.2, 100 - latitude if latitude < 49 else 50.1),
                                  heading="lon,lat"), *zones)

    def test_plain_geojson_is_in_degrees_if_it_can_be(self):
        ends = self.points((497000, 6e6), (503000, 6e6), crs="EPSG:32632")
        square = oblong(499000, 5998000, 501000, 6002000)
        for ring in (square, moved(square, 32632, 4326)):
            self.assertAlmostEqual(self.cost(ends, "--zones", self.layer("z.json", feature([ring]))), 7656.854, 2)
        degrees = self.points(*moved([(497000, 6e6), (503000, 6e6)], 32632, 4326), heading="lon,lat")
        self.assertIn("ogr2ogr -a_srs", self.refusal(degrees, "--zones", self.layer("z.json", feature([square]))))
        self.convert("-a_srs", "EPSG:32632", "named.geojson", "z.json")
        self.assertAlmostEqual(self.cost(degrees, "--zones", "named.geojson") * 0.9996, 7656.854, 1)

    def test_the_date_line_and_the_poles(self):
        for place, systems in (((180, -16.8), ("EPSG:4326", "EPSG:3460")), ((180, -16.8), ("EPSG:3460", "EPSG:4326")),
                               ((180, 65), ("EPSG:4326", "EPSG:3857")), ((0, -89.99), ("EPSG:4326", "EPSG:3031"))):
            self.assertAlmostEqual(self.cost(*self.ground(place, *systems)) / ROUND, 1, delta=1e-3, msg=systems)
        # The cap is once a ring round the pole, and once a polygon with its seam and the pole for sides.
        rim = [[lon, -89 - lon % 20 / 1e4] for lon in range(-180, 181, 10)]
        tangents = 2 * math.sqrt(3) + math.pi / 3
        for ring in (rim[:-1], [*rim, [180, -90], [-180, -90]]):
            zones = "--zones", self.layer("z.json", feature([ring]))
            self.assertAlmostEqual(self.cost(self.points((90, -88), (-90, -88), heading="lon,lat"), *zones) / 111694,
                                   tangents, 2)
            polar = self.points(*moved([(90, -88), (-90, -88)], 4326, 32761), crs="EPSG:32761")
            self.assertAlmostEqual(self.cost(polar, *zones) / 111694 / 0.994, tangents, 2)

    def test_ground_round_the_whole_earth(self):
        world = [[lon, -80] for lon in (-180, -60, 60, 180)] + [[lon, 80] for lon in (180, 60, -60, -180)]
        ocean = "--zones", self.layer("z.json", feature([world, oblong(9, 44, 11, 46)]))
        self.assertAlmostEqual(self.cost(self.points((9.5, 45), (10.5, 45), heading="lon,lat"), *ocean), 78846.33, 2)
        self.assertIn("inside", self.refusal(self.points((9.5, 45), (-100, 0), (150, -30), heading="lon,lat"), *ocean))
        ends = self.points((-1, 0), (1, 0), heading="lon,lat")
        wall = self.layer("wall.json", feature([oblong(-0.1, -85, 0.1, 80)]))
        self.assertAlmostEqual(self.cost(ends, "--zones", wall) / EARTH.inv(0, 0, 0, 80)[2], 2, 2)
        girdle = self.layer("girdle.json", feature([[[-180, -1], [-60, -1], [60, -1], [180, -1], [180, 1], [60, 1],
                                                     [-60, 1], [-180, 1]]]))
        self.assertRegex(self.refusal(self.points((20, -2), (20, 2), heading="lon,lat"), "--zones", girdle),
                         "far side|walled off")
        self.cost(ends, "--zones", self.layer("wide.json", feature([oblong(-100, 1, 100, 2)])),
                  saying="a corner in its middle")
        wide = [[-100, 1], [0, 1], [100, 1], [100, 2], [0, 2], [-100, 2]]
        self.assertIn("inside", self.refusal(self.points((0, 1.5), (0, 0), heading="lon,lat"), "--zones",
                                             self.layer("wide.json", feature([wide]))))

    def test_ground_beyond_the_system_of_the_points(self):
        wall = "--zones", self.layer("wall.json", feature([oblong(-80, -0.1, 98, 0.1)]))
        ends = self.points((5e5, -1e5), (5e5, 1e5), crs="EPSG:32632")
        self.assertIn("ogr2ogr -t_srs EPSG:4326", self.refusal(ends, *wall))
        self.convert("-t_srs", "EPSG:4326", "degrees.geojson", ends)
        self.assertAlmostEqual(self.cost("degrees.geojson", *wall) / EARTH.inv(0, 0, 89, 0)[2], 2, 2)

    def test_without_proj(self):
        self.environment["WSMT_PROJ"] = "absent.so"
        self.assertIn("proj-bin", self.refusal(*self.ground((9, 50), "EPSG:32632", "EPSG:4326")))
        self.cost(*self.ground((9, 50), "EPSG:4230", "EPSG:4326"), saying="taken for that of the points.*proj-bin")
        for systems in (("EPSG:32632", "EPSG:32632"), ("EPSG:3857", "EPSG:4326")):
            self.assertAlmostEqual(self.cost(*self.ground((9, 50), *systems)) / ROUND, 1, 3)

    def test_curves_are_followed(self):
        self.write("c.csv", 'WKT,name\n"MULTISURFACE (CURVEPOLYGON (CIRCULARSTRING (-100 0,100 0,-100 0)))",pond\n')
        self.convert("c.gpkg", "c.csv", "-nlt", "MULTISURFACE")
        self.assertAlmostEqual(self.cost(self.points((-200, 0), (200, 0)), "--zones", "c.gpkg") / 100,
                               2 * math.sqrt(3) + math.pi / 3, 4)
        self.assertEqual(self.solved("c.gpkg", "--centroids")[0]["vertices"][0]["name"], "pond")


main("ogr2ogr")
