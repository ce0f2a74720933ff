"""The HTML report in a browser."""
import shutil

from browser import BrowserTest
from programs import ROOT, main, wait_until

HOSTILE = "<img src=x onerror=alert(1)></script>"


class Report(BrowserTest):
    def report(self, file, *options):
        self.call("wsmt-run", file, "-o", "report.html", *options)
        self.open((self.folder / "report.html").as_uri())

    def test_stepping_and_playing(self):
        self.report("points.txt")
        self.assertIn("Result (film): length 4.078461", self.find("caption").text)
        if shutil.which("evolver"):
            self.assertIn("Evolver: length 4.078461", self.find("evolver-caption").text)
        self.actions().send_keys("\ue011").perform()  # Home
        self.assertIn("Starting tree: length 5.2, weighted 17.2", self.find("caption").text)
        before = self.picture()
        self.find("next").click()
        self.assertIn("Detach", self.find("caption").text)
        self.assertNotEqual(self.picture(), before)
        self.find("play").click()
        wait_until(lambda: "Result" in self.find("caption").text and self.find("play").text == "Play")
        self.assert_no_errors()

    def test_the_reports_of_release_1_1(self):
        for case, cost in (("degrees", "90377.4"), ("zones", "3066.06")):
            self.open((ROOT / f"tests/cli/stored_1_1/{case}.html").as_uri())
            self.assertIn(cost, self.find("caption").text)
            self.assert_no_errors()

    def test_zones_are_shaded_and_explained(self):
        wood = '{"type": "Feature", "properties": {"cost": 1.01}, "geometry": {"type": "Polygon", "coordinates": %s}}'
        self.write("wood.geojson", wood % [[[-0.5, -9], [0.5, -9], [0.5, 9], [-0.5, 9]]])
        self.report(self.write("two.txt", "-1 0\n1 0\n"), "--zones", "wood.geojson", "--no-check", "--effort", "fast")
        self.assertEqual(self.find("backdrop-legend").text, "cost \u00d7 1.01")
        self.at(0, 0).perform()
        self.assertEqual(self.find("tip").text.splitlines()[2:], ["factor 1.01", "cost 1.01"])
        shaded = self.picture()
        self.assert_no_errors()
        self.write("wood.geojson", wood.replace("1.01", "1.2") % [[[-0.5, -9], [0.5, -9], [0.5, 9], [-0.5, 9]]])
        self.call("wsmt-run", "two.txt", "--zones", "wood.geojson", "--no-check", "-o", "report.html")
        self.browser.refresh()
        wait_until(lambda: "1.2" in self.find("backdrop-legend").text)
        self.assertNotEqual(self.picture(), shaded)

    def test_a_raster_lies_beneath_the_tree(self):
        def colours():
            return self.browser.execute_script(
                "const canvas = document.querySelector('canvas');"
                "const pixel = canvas.getContext('2d').getImageData(canvas.width / 2, canvas.height / 2 - 9, 1, 1);"
                "return [...pixel.data];")

        self.write("cost.asc", "ncols 2\nnrows 1\nxllcorner -4\nyllcorner -4\ncellsize 6\n5 1\n")
        self.report(self.write("two.txt", "-3 0\n3 0\n"), "--cost-raster", "cost.asc", "--no-check", "--effort", "fast")
        self.assertEqual(self.find("backdrop-legend").text.splitlines(), ["cost \u00d7 1", "cost \u00d7 5"])
        wait_until(lambda: colours()[0] > colours()[2] + 50)  # brown, where the page is white
        self.assert_no_errors()

    def test_a_tree_in_space_turns_with_the_mouse(self):
        self.report(self.write("axes.csv", "name,x,y,z\nEast,1,0,0\nWest,-1,0,0\nNorth,0,1,0\nSouth,0,-1,0\n"
                                           "Top,0,0,1\nBottom,0,0,-1\n"), "--dimension", "3")
        fitted = self.picture()
        self.screenshot("space")
        # From straight above, the top is in the middle.
        self.at(-200, 150).click_and_hold().move_by_offset(0, 250).release().perform()
        self.at(0, 0).perform()
        self.assertRegex(self.find("tip").text, "^(Top|Bottom)\nweight 1\nat 0, 0\nz -?1$")
        above = self.picture()
        shift = "\ue008"
        self.at(-200, 150).key_down(shift).click_and_hold().move_by_offset(60, 0).release().key_up(shift).perform()
        self.at(60, 0).perform()
        self.assertIn("at 0, 0", self.find("tip").text)
        self.assertEqual(len({fitted, above, self.picture()}), 3)
        self.find("fit").click()
        self.assertEqual(self.picture(), fitted)
        self.find("previous").click()
        self.assert_no_errors()

    def test_flows(self):
        self.report(self.write("line.csv", "name,x,y,weight\nplant,-1,0,1\nhall,0,0,99\nhut,1,0,1\n"), "--source",
                    "plant", "--flow-exponent", "0.5", "--no-check")
        self.assertIn("source", self.find("backdrop-legend").text)
        self.at(0, 0).perform()
        self.assertEqual(self.find("tip").text.splitlines()[:2], ["hall", "demand 99"])
        self.at(-100, 0).perform()
        self.assertEqual(self.find("tip").text.splitlines()[2:], ["flow 100", "factor 10", "cost 10"])
        trunk, branch = (self.browser.execute_script("""
            const { width, height } = element("board");
            const column = element("board").getContext("2d").getImageData(width / 2 + arguments[0], 0, 1, height).data;
            return column.filter((value, i) => i % 4 == 3 && value > 0).length;""", x) for x in (-100, 100))
        self.assertGreater(trunk, 2 * branch)
        self.assert_no_errors()

    def test_hovering_panning_and_zooming(self):
        from selenium.webdriver.common.actions.wheel_input import ScrollOrigin
        self.report(self.write("named.csv", f'name,x,y,weight\nA,-1,0,1\n"{HOSTILE}",0,0,5\nC,1,0,1\n'), "--no-check")
        self.at(0, 0).perform()
        self.assertEqual(self.find("tip").text.splitlines()[:2], [HOSTILE, "weight 5"])
        self.at(100, 0).perform()
        self.assertIn("cost 3", self.find("tip").text)
        fitted = self.picture()
        self.at(0, 100).click_and_hold().move_by_offset(0, 60).release().perform()
        self.at(0, -60).perform()
        self.assertIn("weight 5", self.find("tip").text)
        panned = self.picture()
        self.actions().scroll_from_origin(ScrollOrigin.from_element(self.find("board")), 0, -200).perform()
        wait_until(lambda: self.picture() != panned)
        self.find("fit").click()
        self.assertEqual(self.picture(), fitted)
        self.assertEqual(self.browser.find_elements("tag name", "img"), [])
        self.assert_no_errors()

    def test_a_stage_is_chosen_from_the_list(self):
        self.report(ROOT / "examples/towns.csv")
        self.browser.find_elements("css selector", "#stages tr")[1].click()
        self.assertIn("Slide", self.find("caption").text)
        self.screenshot("report")

    def test_an_edge_on_a_map_has_its_length_on_the_ground(self):
        self.report(self.write("far.csv", "lon,lat\n-30,0\n30,0\n"), "--no-check")
        self.at(0, 0).perform()
        self.assertEqual(self.find("tip").text.splitlines(), ["Edge", "length 6679169", "cost 6679169"])

    def test_a_map_has_a_scale_bar_that_follows_the_zoom(self):
        from selenium.webdriver.common.actions.wheel_input import ScrollOrigin
        self.report(ROOT / "examples/buoys.csv", "--no-check")
        self.assertIn(f"length {self.result(ROOT / 'examples/buoys.csv')['length']:.7g}", self.find("caption").text)
        fitted = self.find("board").get_attribute("aria-description")
        self.assertRegex(fitted, r"scale bar of \d+ km")
        self.screenshot("map")
        for _ in range(3):
            self.actions().scroll_from_origin(ScrollOrigin.from_element(self.find("board")), 0, -250).perform()
        wait_until(lambda: self.find("board").get_attribute("aria-description") != fitted)
        self.assert_no_errors()


main("chromium", "chromedriver")
