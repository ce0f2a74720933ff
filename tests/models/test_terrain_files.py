"""Rasters as users have them: formats, bands, units, systems and faults."""
import math

from ground import length_of, metres
from programs import libraries, main
from terrain_runs import TerrainTest

import numpy as np
from rasters import Grid, fractal

pyproj, geopandas = libraries("pyproj", "geopandas")
HEADER = "ncols 3\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 10\n"
CELLS = "1 2 3\n9 9 9\n"
ALONG = [(0, 20), (30, 20)]
EAST, NORTH = 500_000, 5_000_000
IN_UTM = [(EAST + 10, NORTH + 50), (EAST + 90, NORTH + 50)]
RAMP = Grid.of(lambda x, y: 0.75 * (x - EAST), (EAST, NORTH, EAST + 100, NORTH + 100), 5)


class AsciiGrids(TerrainTest):
    def test_every_way_to_write_one(self):
        for text in (HEADER + CELLS, (HEADER + CELLS).upper().replace("\n", "\r\n"), "\ufeff" + HEADER + CELLS,
                     HEADER + "1 2\n3 9\n9 9", HEADER + "1,0\t2,0\t3,0\n9,5\t9,5\t9,5\n", HEADER + "1 2 3\n-9999 9 nan",
                     HEADER.replace("corner 0", "center 5") + "NODATA_value 0\n1 2 3\n0 0 0\n",
                     HEADER.replace("cellsize 10", "dx 10\ndy 40").replace("yllcorner 0", "yllcorner -60") + CELLS):
            with self.subTest(text):
                self.assertEqual(self.cost(ALONG, "--cost-raster", self.write("grid.txt", text)), 60)

    def test_faults_name_their_line(self):
        for text, cause in ((HEADER + "1 2 3\n9 -2 9\n", r"7: the cell at \(15, 5\).* negative"),
                            (HEADER + "1 2 3\n9 x 9\n", "7: 'x' is no number"),
                            (HEADER + "1 2\n9 9 9\n", "7: the grid ends after 5 values.*line 6 has 2"),
                            (HEADER + CELLS + "9 9 9\n", "8: there are more values"),
                            (HEADER.replace("10", "0") + CELLS, "5: cellsize must be positive"),
                            (HEADER.replace("nrows 2\n", "") + CELLS, ".*lacks nrows"),
                            (HEADER + "colour 3\n" + CELLS, "6: 'colour'"),
                            (HEADER.replace("3", "1e9") + CELLS, "7: the grid ends")):
            with self.subTest(text):
                self.write("grid.asc", text)
                self.assertRegex(self.run_with(ALONG, "--cost-raster", "grid.asc", status=1), "^grid.asc:" + cause)

    def test_they_need_no_gdal(self):
        self.environment["WSMT_GDAL"] = "absent.so"
        self.assertEqual(self.cost(ALONG, "--cost-raster", self.write("grid.asc", HEADER + CELLS)), 60)
        self.assertIn("gdal-bin", self.run_with(IN_UTM, "--elevation", RAMP.save(self.folder / "ramp.tif"), status=1))

    def test_classes(self):
        options = "--cost-raster", self.write("cover.asc", HEADER + "11 42 90\n11 42 90\n").name, "--classes"
        self.assertEqual(self.cost(ALONG, *options, "11=0,42=2.5,90=4"), 65)
        self.assertEqual(self.cost(ALONG, *options, self.write("costs.csv", "class,cost\n11,3\n42,2\n")), 60)
        self.assertIn("does not list '90'", self.said)
        self.assertIn("walled off", self.run_with(ALONG, *options, "42=barrier", status=1))
        self.assertIn("'forest' is none", self.run_with(ALONG, *options, "forest=2", status=2))

    def test_an_input_is_not_overwritten(self):
        self.write("grid.csv", HEADER + CELLS)
        self.assertIn("overwrite", self.run_with(ALONG, "--elevation", "grid.csv", "-o", "grid.csv", status=2))


class GdalRasters(TerrainTest):
    def ramp(self, name, *options):
        return RAMP.save(self.folder / name, "-a_srs", "EPSG:32633", *options).name

    def test_formats(self):
        self.call("gdalbuildvrt", "ramp.vrt", self.ramp("ramp.tif"))
        names = [self.ramp(f"ramp.{extension}", "-ot", "Float32") for extension in "img nc gpkg bil asc".split()]
        for name in "ramp.tif", "ramp.vrt", *names:
            with self.subTest(name):
                result = self.run_with(IN_UTM, "--elevation", name, "--effort", "fast", "--no-check")
                self.assert_costs(result, 100)
                self.assertEqual(pyproj.CRS(result["crs"]).to_epsg(), 32633)

    def test_a_saved_gis_file_has_heights_and_serves_as_points(self):
        for name in "tree.gpkg", "tree.shp", "tree.kml":
            self.cost(IN_UTM, "--elevation", self.ramp("ramp.tif"), "-o", name)
        edges = geopandas.read_file(self.folder / "tree.gpkg", layer="edges")
        self.assertEqual(sorted(z for *_, z in edges.geometry[0].coords), [7.5, 67.5])
        for name in "tree.gpkg", "tree.kml":
            self.assert_costs(self.cost(name, "--elevation", "ramp.tif"), 100, 1e-3)

    def test_scale_offset_and_masks(self):
        packed = self.ramp("packed.tif", "-ot", "Int16", "-scale", 0, 1, 80, 88, "-a_scale", 0.125, "-a_offset", -10)
        result = self.run_with(IN_UTM, "--elevation", packed, "--effort", "fast")
        self.assertEqual((result["length"], result["vertices"][0]["z"]), (100, 7.5))
        wall = Grid(np.ones((20, 20)), RAMP.corner, 5)
        wall.values[4:, 9:11] = math.nan
        for options in (), ("-ot", "Byte", "-mask", "mask,1", "-a_nodata", "none"):
            raster = wall.save(self.folder / f"wall{len(options)}.tif", *options)
            self.assert_costs(self.cost(IN_UTM, "--cost-raster", raster), 10 + 2 * math.hypot(35, 30))

    def test_bands(self):
        Grid(np.full((20, 20), 2), RAMP.corner, 5).save(self.folder / "two.tif", "-a_srs", "EPSG:32633")
        self.call("gdalbuildvrt", "-separate", "both.vrt", self.ramp("ramp.tif"), "two.tif")
        self.assert_costs(self.cost(IN_UTM, "--elevation", "both.vrt", "--elevation-band", "1", "--cost-raster",
                                    "both.vrt", "--cost-band", "2"), 200)
        self.assertEqual(self.said, "")
        self.assert_costs(self.cost(IN_UTM, "--elevation", "both.vrt"), 100)
        self.assertIn("--elevation-band", self.said)
        self.assertIn("no band '3'", self.run_with(IN_UTM, "--cost-raster", "both.vrt", "--cost-band", "3", status=1))
        self.call("gdal_translate", "both.vrt", "both.nc")
        self.assertRegex(self.run_with(IN_UTM, "--cost-raster", "both.nc", status=1), "Band1.*Band2.*--cost-band")
        self.assert_costs(self.cost(IN_UTM, "--cost-raster", "both.nc", "--cost-band", "Band2"), 160)

    def test_units_of_height(self):
        in_feet = math.hypot(80, 60 * 0.3048)
        self.assert_costs(self.cost(IN_UTM, "--elevation", self.ramp("ramp.tif"), "--height-unit", "ft"), in_feet)
        self.call("gdal_edit.py", "-units", "feet", "ramp.tif")
        self.assert_costs(self.cost(IN_UTM, "--elevation", "ramp.tif"), in_feet)
        self.assert_costs(self.cost(IN_UTM, "--elevation", "ramp.tif", "--height-unit", "m"), 100)
        self.call("gdal_edit.py", "-units", "fathoms", "ramp.tif")
        self.assertIn("--height-unit m", self.run_with(IN_UTM, "--elevation", "ramp.tif", status=1))
        compound = RAMP.save(self.folder / "compound.tif", "-a_srs", "EPSG:32633+8228")
        self.assert_costs(self.cost(IN_UTM, "--elevation", compound), in_feet)
        feet = RAMP.save(self.folder / "feet.tif", "-a_srs", "EPSG:2227")
        self.assert_costs(self.cost(IN_UTM, "--elevation", feet), 100)
        self.assertIn("--height-unit m", self.said)
        self.assert_costs(self.cost(IN_UTM, "--elevation", feet, "--height-unit", "m"), math.hypot(80, 3937 / 20))

    def test_a_raster_in_another_system_than_the_points(self):
        to_degrees = pyproj.Transformer.from_crs(32633, 4326, always_xy=True).transform
        ends = [to_degrees(*end) for end in IN_UTM]
        self.assert_costs(self.cost(ends, "--crs", "lonlat", "--elevation", self.ramp("ramp.tif")),
                          math.hypot(metres([ends])[0], 60))
        self.assertRegex(self.run_with(ends, "--elevation", "ramp.tif", status=1), "lies off this raster.*--crs")

    def test_degrees_where_cells_are_not_square(self):
        points = [(20.01, 70.01), (20.09, 70.02), (20.04, 70.05)]
        level = Grid(np.full((50, 50), 3), (20, 70), 0.002)
        raster = level.save(self.folder / "north.tif", "-a_srs", "EPSG:4326")
        self.assertIn("--crs EPSG:4326", self.run_with(points, "--cost-raster", raster, status=1))
        result = self.run_with(points, "--crs", "lonlat", "--cost-raster", raster)
        self.assert_costs(result, 3 * self.cost(points, "--crs", "lonlat", "-m", "search"))
        self.assertAlmostEqual(result["length"], length_of(result), 4)

    def test_across_the_date_line(self):
        ends = [(179.5, -17), (-179.5, -17)]
        for west, columns in (179, 8), (-181, 8), (-180, 1440), (0, 1440):
            sea = Grid(np.full((24, columns), 2), (west, -20), 0.25)
            raster = sea.save(self.folder / "sea.tif", "-a_srs", "EPSG:4326")
            self.assert_costs(self.cost(ends, "--crs", "lonlat", "--cost-raster", raster), 2 * metres([ends])[0], 1e-5)

    def test_a_raster_that_is_turned_or_has_the_south_first(self):
        ground = Grid(np.ceil(np.exp(fractal(32, 5))))
        points, (cos, sin) = [(3, 4), (28, 9), (12, 29)], (math.cos(0.5), math.sin(0.5))
        cost = self.run_on(points, costs=ground)["weighted_length"]
        turned = ground.save(self.folder / "turned.tif", transform=(-32 * sin, cos, sin, 32 * cos, sin, -cos))
        moved = [(x * cos - y * sin, x * sin + y * cos) for x, y in points]
        self.assert_costs(self.cost(moved, "--cost-raster", turned), cost, 2e-3)
        flipped = Grid(ground.values[::-1]).save(self.folder / "flipped.tif", transform=(100, 1, 0, 0, 0, 1))
        self.assert_costs(self.cost([(x + 100, y) for x, y in points], "--cost-raster", flipped), cost, 2e-3)

    def test_only_a_window_is_read_and_too_large_a_one_is_refused(self):
        Grid([[2]]).save(self.folder / "one.tif")
        self.call("gdal_translate", "-outsize", "1000000", "1000000", "one.tif", "huge.vrt")
        self.assert_costs(self.cost([(0.5, 0.5), (0.5001, 0.5)], "--cost-raster", "huge.vrt"), 2e-4)
        self.assertRegex(self.run_with([(0.1, 0.1), (0.9, 0.9)], "--cost-raster", "huge.vrt", status=1),
                         "limit is 64 million; make it coarser")

    def test_what_is_no_raster_or_cannot_be_trusted(self):
        self.write("far.vrt", '<VRTDataset rasterXSize="1" rasterYSize="1">\n<VRTRasterBand><SimpleSource>\n'
                              "<SourceFilename>absent.tif</SourceFilename></SimpleSource></VRTRasterBand></VRTDataset>")
        whole = (self.folder / self.ramp("ramp.tif")).read_bytes()
        (self.folder / "cut.tif").write_bytes(whole[:len(whole) // 2])
        self.call("gdal_translate", "-co", "PROFILE=BASELINE", "--config", "GDAL_PAM_ENABLED", "NO", "ramp.tif",
                  "bare.tif")
        for name, cause in ((self.layer("lines", IN_UTM), "gdal_rasterize"), ("far.vrt", "^far.vrt:3: .*'absent.tif'"),
                            ("cut.tif", "^cut.tif: "), ("bare.tif", "no place on a map"), ("points.txt", "^points.txt"),
                            ("absent.tif", "No such file")):
            with self.subTest(name):
                self.assertRegex(self.run_with(IN_UTM, "--elevation", name, status=1), cause)
        marked = Grid([[0, -32768, 0], [0, 0, 0]], cell=10).save(self.folder / "marked.tif")
        self.cost(ALONG, "--elevation", marked)
        self.assertIn("gdal_translate -a_nodata -32768", self.said)


main("gdal_translate", "GeodSolve")
