"""Writing points and polygons for the programs."""
import json
import os
import re
import shlex

from programs import ProgramTest


def oblong(left, bottom, right, top):
    return [[left, bottom], [right, bottom], [right, top], [left, top], [left, bottom]]


def feature(coordinates, kind="Polygon", **properties):
    return {"type": "Feature", "properties": properties, "geometry": {"type": kind, "coordinates": coordinates}}


class LayerTest(ProgramTest):
    def tearDown(self):
        self.assertEqual(os.listdir(self.temporary), [])

    def layer(self, name, *features, crs=None):
        """Its first feature is on line 2."""
        head = {"type": "FeatureCollection", **({"crs": {"type": "name", "properties": {"name": crs}}} if crs else {})}
        self.write(name, json.dumps(head)[:-1] + ', "features": [\n' + ",\n".join(map(json.dumps, features)) + "]}")
        return name

    def points(self, *places, crs=None, heading="x,y"):
        if crs:
            return self.layer("p.geojson", *(feature(place, "Point") for place in places), crs=crs)
        return self.write("p.csv", heading + "\n" + "".join(",".join(map(str, row)) + "\n" for row in places)).name

    def solved(self, *arguments):
        """The result, and what was said beside it."""
        done = self.call("wsmt-run", *arguments, "--json", "--no-check", "--effort", "fast")
        return json.loads(done.stdout), done.stderr

    def cost(self, *arguments, saying=""):
        """Unless a warning is expected, there must be none."""
        result, said = self.solved(*arguments)
        self.assertRegex(said, saying or r"\A\Z")
        return result["weighted_length"]

    def refusal(self, *arguments, status=1):
        return self.call("wsmt-run", *arguments, status=status).stderr

    def remedy(self, message, flag):
        """The flag with the value that a message offers."""
        return [flag, *shlex.split(re.search(flag + r" ('[^']*'|\S+?)(?=[,;]?(\s|$))", message)[1])]

    def convert(self, *arguments):
        self.assertNotIn("ERROR", self.call("ogr2ogr", *arguments).stderr)
