"""The picker, in a browser and over plain HTTP on loopback."""
import http.client
import re
from pathlib import Path
from urllib.parse import urlsplit

from browser import BrowserTest
from programs import ROOT, main, wait_until

ENTER, DELETE, CONTROL = "\ue007", "\ue017", "\ue009"


class Picker(BrowserTest):
    def serve(self, *arguments):
        self.process = self.start("wsmt2fe", "--pick", *arguments)
        return re.search(r"http://\S+", self.process.stderr.readline()).group()

    def terminals(self):
        datafile = self.process.communicate(timeout=60)[0]
        self.assertEqual(self.process.returncode, 0)
        return [tuple(map(float, row)) for row in re.findall(r"\d+ (\S+) (\S+) fixed weight (\S+)", datafile)]

    def wait_for_trees(self, count):
        wait_until(lambda: self.find("caption").text.startswith(f"{count} terminal") and
                   all("…" not in self.find(row).text for row in ("start", "film", "search")))

    def test_clicks_and_keys_as_in_the_paper(self):
        self.open(self.serve())
        self.actions().send_keys(ENTER).perform()
        self.assertIn("at least one", self.find("message").text)
        self.at(0, 0).click().perform()
        for place, key in (((200, 0), "7"), ((0, 200), "}"), ((-200, 50), "A"), ((90, -150), "!")):
            self.at(*place).send_keys(key).perform()
        self.wait_for_trees(5)
        shown = float(self.find("start").text.split()[-1])
        self.assert_no_errors()
        self.actions().send_keys(ENTER).perform()
        terminals = self.terminals()
        self.assertEqual([weight for _, _, weight in terminals], [1, 7, 77, 17, 1])
        self.assertAlmostEqual(terminals[0][0], 50, delta=0.3)
        self.assertGreater(terminals[2][1], 70)
        start = self.result("-", "-m", "start", input="".join(f"{x} {y} {w}\n" for x, y, w in terminals))
        self.assertAlmostEqual(shown / start["weighted_length"], 1, 6)
        wait_until(self.find("finished").is_displayed)
        self.assertTrue((self.folder / "h").exists())

    def test_points_in_degrees_stay_on_the_map(self):
        self.open(self.serve(self.write("p.csv", "lon,lat\n10,60\n11,60\n10.5,61\n")))
        self.at(0, 0).click().perform()
        self.wait_for_trees(4)
        self.actions().send_keys(ENTER).perform()
        vertices = self.result("-", "-m", "start", input=self.process.communicate(timeout=60)[0])["vertices"]
        self.assertEqual([(vertex["x"], vertex["y"]) for vertex in vertices[:3]], [(10, 60), (11, 60), (10.5, 61)])
        self.assertAlmostEqual(vertices[3]["y"], 60.5, 1)

    def test_editing_reloading_and_saving(self):
        self.open(self.serve())
        for place in ((0, 0), (100, 0), (0, 100)):
            self.at(*place).click().perform()
        self.at(0, 0).click_and_hold().move_by_offset(-50, 0).move_by_offset(-50, 0).release().perform()
        self.find("weight").click()
        self.actions().key_down(CONTROL).send_keys("a").key_up(CONTROL).send_keys("2.5", ENTER).perform()
        self.at(100, 0).send_keys(DELETE).perform()
        self.wait_for_trees(2)
        self.actions().key_down(CONTROL).send_keys("z").key_up(CONTROL).perform()
        self.at(0, 100).context_click().perform()
        self.browser.refresh()
        self.wait_for_trees(2)
        self.find("save").click()
        saved = wait_until(lambda: list(self.folder.glob("downloads/points.txt")))[0].read_text()
        self.find("finish").click()
        terminals = self.terminals()
        self.assertEqual([tuple(map(float, row.split())) for row in saved.splitlines()], terminals)
        self.assertEqual([(x < 40, weight) for x, _, weight in terminals], [(True, 2.5), (False, 1)])

    def test_starting_from_a_file_and_opening_another(self):
        self.open(self.serve("points.txt"))
        self.wait_for_trees(4)
        self.assertIn("8.235383", self.find("search").text)
        self.find("file").send_keys(str(self.write("bad.txt", "0 0\n1 x\n")))
        wait_until(lambda: "bad.txt:2:" in self.find("message").text)
        self.find("file").send_keys(str(ROOT / "examples/towns.csv"))
        self.wait_for_trees(16)
        self.screenshot("picker")
        self.find("finish").click()
        self.assertIn('// name: "Alder"', self.process.communicate(timeout=60)[0])

    def test_requests_need_the_token_and_our_own_host_and_origin(self):
        self.script("bin/browser", f'echo "$1" > {self.folder}/opened; echo noise')
        # It is looked for on the PATH, under a locale that is not installed.
        self.environment.update(BROWSER="browser", PATH=f"{self.folder}/bin:{self.environment['PATH']}", LC_ALL="xx_XX")
        address = self.serve()
        parts = urlsplit(address)
        wait_until(lambda: (self.folder / "opened").exists() and self.read("opened").strip() == address)
        listeners = [line.split()[1] for line in Path("/proc/net/tcp").read_text().splitlines()
                     if line.split()[1].endswith(f":{parts.port:04X}")]
        self.assertEqual(listeners, [f"0100007F:{parts.port:04X}"])

        def status(path, body=None, query=parts.query, **headers):
            connection = http.client.HTTPConnection("127.0.0.1", parts.port, timeout=30)
            self.addCleanup(connection.close)
            connection.request("GET" if body is None else "POST", f"{path}?{query}", body,
                               {name.replace("_", "-"): value for name, value in headers.items()})
            return connection.getresponse().status

        self.assertEqual(status("/"), 200)
        self.assertEqual(status("/", query=""), 403)
        self.assertEqual(status("/finish", "", query="token=" + "0" * 32), 403)
        self.assertEqual(status("/", Host="other.example"), 403)
        self.assertEqual(status("/points", "", Origin="http://other.example"), 403)
        self.assertEqual(status("/points", "", Content_Length="999999999"), 413)
        self.assertEqual(status("/points", "", Transfer_Encoding="chunked"), 411)
        for bad in ("{", "[[0,0]]", '[[0,0,-1,""]]', "[" * 100000):
            self.assertEqual(status("/points", bad), 400)
        self.assertEqual(status("/read", '#include "points.txt"\n'), 400)
        self.assertEqual(status("/finish", "[]"), 400)
        self.assertEqual(status("/finish", '[[1,2,3,""]]'), 200)
        self.assertEqual(self.terminals(), [(1, 2, 3)])


main("chromium", "chromedriver")
