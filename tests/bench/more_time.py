"""What more time buys at unequal weights, against the cheapest tree of any run, and against a loop over seeds."""
from collections.abc import Sequence
from math import comb
from statistics import mean

import gap_plot
import testbed
from harness import Bench, percent_above
from testbed import Case, Record

SEEDS = (1, 2, 3)
MINUTE = 60
FAST, NORMAL, HIGH = (f"--effort {effort}" for effort in ("fast", "normal", "high"))


def endless(seconds: float) -> str:
    return f"--effort endless --time-limit {seconds:.0f}"


# The most that each may be above the reference, in percent: on average, and on any input.
ALLOWED = {FAST: (None, None), NORMAL: (2, 6), HIGH: (1, 3), endless(MINUTE): (0.3, None)}


def mean_cost(record: Record, case: Case, options: str, baseline: bool = False) -> float:
    return mean(record.run(case, options, seed, baseline).cost for seed in SEEDS)


def seconds_of(record: Record, case: Case, options: str, baseline: bool = False) -> float:
    """The work is the same with every seed, so one is timed."""
    return record.run(case, options, SEEDS[0], baseline).seconds


def mean_of_best(costs: Sequence[float], count: int) -> float:
    """Over all ways to choose so many of them."""
    ways = [comb(len(costs) - 1 - rank, count - 1) for rank in range(len(costs))]
    return sum(cost * way for cost, way in zip(sorted(costs), ways)) / sum(ways)


def baseline_loop(record: Record, case: Case) -> float:
    """What the best of as many of the baseline's runs as fit in a minute costs, on average."""
    count = max(int(MINUTE / seconds_of(record, case, NORMAL, True)), 1)
    return mean_of_best(record.costs(case, NORMAL, range(1, max(2 * count, 9) + 1), True), count)


def make_runs(bench: Bench, record: Record, cases: Sequence[Case]) -> None:
    """Before any is judged, since each may lower a reference. The two programs take turns."""
    for options in ALLOWED:
        for case in cases:
            for seed in SEEDS:
                record.run(case, options, seed)
                if bench.baseline and (options in (FAST, NORMAL) or (options, seed) == (HIGH, 1)):
                    record.run(case, options, seed, True)
    for case in cases:
        if bench.baseline:
            baseline_loop(record, case)
        if percent_above(mean_cost(record, case, endless(MINUTE)), record.reference(case)) > 1e-3:
            record.run(case, endless(3 * MINUTE), 101)


def judge_gaps(bench: Bench, record: Record, cases: Sequence[Case]) -> None:
    gaps = {options: {case.name: percent_above(mean_cost(record, case, options), record.reference(case))
                      for case in cases} for options in ALLOWED}
    for case in cases:
        print(f"  {case.name:18} {record.reference(case):9.2f}", *(
            f"{gaps[options][case.name]:6.2f} % {seconds_of(record, case, options):4.1f} s" for options in ALLOWED))
    for options, (on_average, at_most) in ALLOWED.items():
        average, worst = mean(gaps[options].values()), max(gaps[options], key=lambda name: gaps[options][name])
        if on_average:
            bench.target(f"{options}: on average within {on_average} %", f"{average:.2f} %", average <= on_average)
        if at_most:
            bench.target(f"{options}: no input over {at_most} %", f"{gaps[options][worst]:.2f} % on {worst}",
                         gaps[options][worst] <= at_most)


def judge_against_baseline(bench: Bench, record: Record, cases: Sequence[Case]) -> None:
    excess = {case.name: percent_above(mean_cost(record, case, endless(MINUTE)), baseline_loop(record, case))
              for case in cases}
    worst, hard = max(excess, key=lambda name: excess[name]), mean(excess[case.name] for case in cases if case.is_hard)
    bench.target("a minute is nowhere over 0.5 % dearer than a minute of the baseline's runs",
                 f"{excess[worst]:+.2f} % on {worst}, mean {mean(excess.values()):+.2f} %", excess[worst] <= 0.5)
    bench.target("and 1 % cheaper on the hard kinds", f"{hard:+.2f} %", hard <= -1)
    for options, allowed in ((FAST, 1), (NORMAL, 1.5), (HIGH, 1.5)):
        seeds = SEEDS[:1] if options == HIGH else SEEDS
        pairs = [(record.run(case, options, seed), record.run(case, options, seed, True))
                 for case in cases for seed in seeds]
        ratio = (sum(seconds_of(record, case, options) for case in cases) /
                 sum(seconds_of(record, case, options, True) for case in cases))
        change = mean(percent_above(ours.cost, theirs.cost) for ours, theirs in pairs)
        bench.target(f"{options}: no dearer than the baseline, in {allowed} times its time",
                     f"{change:+.2f} % in {ratio:.2f} times", change <= 0 and ratio <= allowed)


def judge_tenfold(bench: Bench, record: Record, case: Case) -> None:
    seconds = seconds_of(record, case, NORMAL)
    brief, long = mean_cost(record, case, NORMAL), mean_cost(record, case, endless(10 * seconds))
    bench.target(f"{case.name}: ten times the time gives 3 % less",
                 f"{percent_above(long, brief):+.2f} %, from {brief:.0f} in {seconds:.1f} s to {long:.0f}",
                 percent_above(long, brief) <= -3)


def panel_of(record: Record, cases: Sequence[Case]) -> gap_plot.Panel:
    def point(costs: Sequence[float], options: str, runs: int = 1) -> tuple[float, float]:
        return (runs * mean(seconds_of(record, case, options) for case in cases),
                mean(percent_above(cost, record.reference(case)) for case, cost in zip(cases, costs)))

    normal = [[record.run(case, NORMAL, seed).cost for seed in SEEDS] for case in cases]
    return gap_plot.Panel(
        {options.split()[1]: point([mean_cost(record, case, options) for case in cases], options)
         for options in ALLOWED},
        [point([mean_of_best(costs, runs) for costs in normal], NORMAL, runs) for runs in range(1, len(SEEDS) + 1)])


def run(bench: Bench) -> None:
    record, every = Record(bench), testbed.cases(bench)
    cases = [case for case in every if case.terminals <= 100]
    make_runs(bench, record, cases)
    for case in every:
        if case.terminals > 100:
            judge_tenfold(bench, record, case)
    judge_gaps(bench, record, cases)
    if bench.baseline:
        judge_against_baseline(bench, record, cases)
    panels = {"Scattered weights": panel_of(record, [case for case in cases if not case.is_hard]),
              "Clusters, or one far lighter": panel_of(record, [case for case in cases if case.is_hard])}
    for title, panel in panels.items():
        print(f"  {title}: {panel}")
    record.write_references(every)
    gap_plot.draw(panels, record.folder / "more_time.svg")
