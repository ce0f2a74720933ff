"""Rasters for tests and benchmarks, and a pricing of the trees on them that shares nothing with the library."""
import math
import subprocess
from pathlib import Path

import numpy as np
from lines import require_forest, segments_of

CYLINDER = 100 * math.sin(0.5)
# The option and the function of x and y, the box that a raster of it needs, the terminals, and the cheapest tree.
CLOSED_FORMS = {
    "inclined plane": ("--elevation", "0.75*x", (-20, -20, 100, 120), [(0, 0), (80, 0), (80, 100), (0, 100)],
                       100 * (1 + math.sqrt(3))),
    "cylinder": ("--elevation", "sqrt(100^2-x^2)", (-70, -20, 70, 120),
                 [(-CYLINDER, 0), (CYLINDER, 0), (CYLINDER, 100), (-CYLINDER, 100)], 100 * (1 + math.sqrt(3))),
    "cone": ("--elevation", "-sqrt(3)*sqrt(x^2+y^2)", (-120, -120, 120, 120), [(-100, 0), (100, 0)],
             200 * math.sqrt(2)),
    "sphere": ("--elevation", "sqrt(100^2-x^2-y^2)", (-65, -65, 65, 65),
               [(50, 0), (-25, 25 * math.sqrt(3)), (-25, -25 * math.sqrt(3))], 50 * math.pi),
    "Snell": ("--cost-raster", "4-(y>0)", (-60, -60, 60, 60), [(-40, 30), (30, -40)], 350),
    "critical angle": ("--cost-raster", "3+2*(y>0)", (-20, -20, 220, 60), [(0, 40), (200, 40)], 920),
}


class Grid:
    """Square cells, with the north first and NaN for no data. `corner` is the south-western one."""

    def __init__(self, values, corner=(0, 0), cell=1):
        self.values, self.corner, self.cell = np.array(values, float), np.array(corner, float), cell

    @staticmethod
    def of(function, box, cell=1):
        """The function takes arrays of x and y, or is a formula."""
        x, y = np.meshgrid(np.arange(box[0] + cell / 2, box[2], cell), np.arange(box[3] - cell / 2, box[1], -cell))
        if isinstance(function, str):
            return Grid(eval(function.replace("^", "**"), {"x": x, "y": y, "sqrt": np.sqrt}), box[:2], cell)
        return Grid(function(x, y) + 0 * x, box[:2], cell)

    @property
    def transform(self):
        x, y = map(float, self.corner)
        return x, self.cell, 0, y + self.cell * len(self.values), 0, -self.cell

    def text(self):
        rows, columns = self.values.shape
        x, y = map(float, self.corner)
        return (f"ncols {columns}\nnrows {rows}\nxllcorner {x!r}\nyllcorner {y!r}\ncellsize {self.cell!r}\n"
                "NODATA_value -9999\n"
                + "".join(" ".join(map(repr, row)) + "\n" for row in np.nan_to_num(self.values, nan=-9999).tolist()))

    def save(self, path, *options, transform=None):
        """In the format of the path's extension, by gdal_translate with these options."""
        rows, columns = self.values.shape
        raw, described = Path(f"{path}.raw"), Path(f"{path}.vrt")
        np.nan_to_num(self.values, nan=-9999).astype("<f8").tofile(raw)
        numbers = ", ".join(repr(float(number)) for number in transform or self.transform)
        described.write_text(
            f'<VRTDataset rasterXSize="{columns}" rasterYSize="{rows}"><GeoTransform>{numbers}</GeoTransform>'
            '<VRTRasterBand dataType="Float64" band="1" subClass="VRTRawRasterBand"><NoDataValue>-9999</NoDataValue>'
            f"<SourceFilename>{raw}</SourceFilename></VRTRasterBand></VRTDataset>")
        subprocess.run(["gdal_translate", "-q", *map(str, options), described, path], check=True)
        raw.unlink()
        described.unlink()
        return path

    def in_cells(self, places):
        return (np.array(places) - self.corner) / self.cell

    def cell_values(self, cells):
        """NaN off the grid."""
        column, row = (np.clip(np.floor(cells[:, axis]), -1, self.values.shape[1 - axis]).astype(int) + 1
                       for axis in (0, 1))
        return np.pad(self.values[::-1], 1, constant_values=np.nan)[row, column]

    def least_at(self, places):
        """Of the cells that touch each place."""
        cells = self.in_cells(places)
        return np.fmin.reduce([self.cell_values(cells + (x, y)) for x in (-1e-6, 1e-6) for y in (-1e-6, 1e-6)])

    def heights_at(self, places):
        cells = np.clip(self.in_cells(places), 0.5, np.array(self.values.shape[::-1]) - 0.5) - 0.5
        low = np.floor(cells)
        share = cells - low
        return sum(np.nan_to_num(self.cell_values(low + step + 0.5)) * np.prod(np.where(step, share, 1 - share), axis=1)
                   for step in ((0, 0), (0, 1), (1, 0), (1, 1)))

    def shut_corners(self):
        """Those where two cells without data touch, between two that have."""
        shut = np.isnan(self.values[::-1])
        row, column = np.nonzero((shut[:-1, :-1] == shut[1:, 1:]) & (shut[:-1, 1:] == shut[1:, :-1])
                                 & (shut[:-1, :-1] != shut[:-1, 1:]))
        return self.corner + self.cell * (np.stack([column, row], axis=1) + 1)


def fractal(side, seed, roughness=1.6):
    """Values of mean 0 and deviation 1, whose amplitude falls with this power of their frequency."""
    frequency = np.hypot(*np.meshgrid(np.fft.rfftfreq(side), np.fft.fftfreq(side)))
    frequency[0, 0] = np.inf
    spectrum = np.fft.rfft2(np.random.default_rng(seed).normal(size=(side, side))) * frequency ** -roughness
    values = np.fft.irfft2(spectrum, (side, side))
    return values / values.std()


def _way_totals(a, b, heights, costs, critical):
    """By short chords, each of which lies in one quarter of a cell of each grid."""
    shares = [0, 1]
    for grid in filter(None, (heights, costs)):
        for first, last in 2 * grid.in_cells([a, b]).T:
            if abs(last - first) > 1e-9:
                shares.extend((np.arange(np.ceil(min(first, last)), max(first, last)) - first) / (last - first))
    shares = np.unique(shares)
    shares = np.interp(np.arange(0, len(shares) - 0.99, 1 / 32), np.arange(len(shares)), shares)
    places, runs = a + shares[:, None] * (b - a), np.diff(shares) * math.dist(a, b)
    is_long = runs > 1e-9 * (heights or costs).cell
    rises = np.diff(heights.heights_at(places)) if heights else 0 * runs
    factors = costs.least_at((places[1:] + places[:-1]) / 2)[is_long] if costs else 1
    lengths = np.hypot(runs, rises)[is_long]
    return lengths.sum(), (lengths * factors * (1 + (100 * rises[is_long] / runs[is_long] / critical) ** 2)).sum()


def terrain_cost(result, heights=None, costs=None, critical=math.inf):
    """That of a result, priced afresh. It must keep to cells with data, but for its exits. Heights have no gaps."""
    from shapely.geometry import MultiLineString
    require_forest(result)
    assert "warnings" not in result, result["warnings"]
    totals, shut, ways = np.zeros(2), costs.shut_corners() if costs else [], []
    for (a, b), is_exit in zip(np.array(segments_of(result)), result.get("exits") or [False] * len(result["edges"])):
        assert math.dist(a, b) > 0, "an edge has no length"
        if is_exit:
            totals += math.hypot(math.dist(a, b), np.diff(heights.heights_at([a, b]))[0] if heights else 0)
            continue
        ways.append([tuple(a), tuple(b)])
        totals += _way_totals(a, b, heights, costs, critical)
        assert not np.isnan(totals[1]), f"{a} to {b} enters a cell with no data"
        for corner in shut:
            foot = a + np.clip((corner - a) @ (b - a) / math.dist(a, b) ** 2, 0, 1) * (b - a)
            assert math.dist(foot, corner) > 1e-7 * costs.cell, f"{a} to {b} passes between barriers"
    assert not ways or MultiLineString(ways).is_simple, "edges cross"
    for vertex in result["vertices"] if heights else ():
        assert math.isclose(vertex["z"], heights.heights_at([(vertex["x"], vertex["y"])])[0], abs_tol=1e-6), vertex
    given = result["length"], result["weighted_length"] / result["vertices"][0]["weight"]
    assert np.allclose(totals, given, rtol=1e-4, atol=1e-5), (totals, given)
    return result["weighted_length"]
