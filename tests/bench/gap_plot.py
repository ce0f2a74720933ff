"""The plot of docs/performance.md."""
from dataclasses import dataclass
from pathlib import Path

import matplotlib  # type: ignore[import]
from matplotlib.figure import Figure  # type: ignore[import]

Gap = tuple[float, float]  # seconds, and percent above the reference


@dataclass
class Panel:
    efforts: dict[str, Gap]
    best_of_seeds: list[Gap]  # of one, of two, and so on

    def __str__(self) -> str:
        named = self.efforts | {f"best of {count}": gap for count, gap in enumerate(self.best_of_seeds[1:], 2)}
        return ", ".join(f"{name} {gap:.2f} % in {seconds:.1f} s" for name, (seconds, gap) in named.items())


def draw(panels: dict[str, Panel], file: Path) -> None:
    figure = Figure(figsize=(9, 3.6), layout="constrained")
    for axes, (title, panel) in zip(figure.subplots(1, len(panels)), panels.items()):
        axes.plot(*zip(*panel.efforts.values()), "o-", label="one search", zorder=3)
        axes.plot(*zip(*panel.best_of_seeds), "s--", label="the best of 1 to 3 seeds at normal")
        for name, point in panel.efforts.items():
            side = "center" if name == "endless" else "right"
            axes.annotate(name, point, xytext=(0, -14), textcoords="offset points", horizontalalignment=side)
        axes.set(title=title, xscale="log", xlabel="seconds", ylabel="% above the cheapest tree of any run",
                 xlim=(0.3, 100), yscale="log")
        axes.set_xticks([1, 3, 10, 30, 60], ["1", "3", "10", "30", "60"])
        axes.set_yticks([0.1, 0.3, 1, 3, 10], ["0.1", "0.3", "1", "3", "10"])
        axes.minorticks_off()
        axes.grid(alpha=0.3)
        axes.legend()
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "wsmt"}):
        figure.savefig(file, metadata=dict.fromkeys(("Creator", "Date", "Format", "Type")))
