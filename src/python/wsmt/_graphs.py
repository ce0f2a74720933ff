"""Steiner trees in graphs that are in memory."""
from __future__ import annotations

from array import array
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import replace
from numbers import Integral
from typing import Any

from . import _core
from ._arrays import append_number, is_networkx, is_sequence
from ._errors import InputError
from ._options import settings_of, with_keywords
from ._result import Result
from ._solve import DEFAULT_METHOD, run
from ._sources import files_of
from ._tasks import finish
from ._warnings import warn

_LARGEST_ID = 10**15 - 1  # that a JSON result can have


def _edges_of_networkx(graph: Any, weight: str) -> Iterator[tuple[Any, ...]]:
    if graph.is_directed():
        raise TypeError("graph must be undirected; give graph.to_undirected()")
    edges = list(graph.edges(data=weight))
    if missing := sum(cost is None for _, _, cost in edges):
        others = sorted({str(key) for _, _, data in graph.edges(data=True) for key in data} - {weight})
        if others or missing < len(edges):
            warn([f"graph: {missing} of its {len(edges)} edges have no {weight!r}, and cost 1"
                  + (f"; weight= picks another attribute: {', '.join(others[:8])}" if others else "")])
    return ((a, b, 1 if cost is None else cost) for a, b, cost in edges)


def _edges_of_list(graph: Any) -> Iterator[tuple[Any, ...]]:
    if not is_sequence(graph):
        raise TypeError(f"graph must be a list of edges or a networkx graph, not {graph!r:.40}; solve takes a file")
    for row, edge in enumerate(graph.itertuples(index=False) if hasattr(graph, "itertuples") else graph):
        items = tuple(edge) if is_sequence(edge) else ()
        if len(items) not in (2, 3) or not all(isinstance(end, Hashable) for end in items[:2]):
            raise InputError(f"graph[{row}]: expected (node, node) or (node, node, weight), and found {edge!r:.60}")
        yield (*items, 1)[:3]


def _labels(nodes: list[Any]) -> tuple[list[int], list[str]]:
    """The ids and the names that saved files have."""
    if all(isinstance(node, Integral) and 1 <= int(node) <= _LARGEST_ID for node in nodes):
        return [int(node) for node in nodes], []
    return list(range(1, len(nodes) + 1)), [str(node) for node in nodes]


@with_keywords(_core.graph_options)
def solve_graph(graph: Any, terminals: Any, weight: str = "weight", **options: Any) -> Result:
    """Joins some nodes of a graph by a cheap tree of its edges.

    The result's `nodes` are the graph's, and its `edges` are pairs of positions in those. Ctrl-C works as in `solve`.

    Args:
        graph: An undirected networkx graph or multigraph; or a list, array or frame of edges (node, node, weight).
            An edge without a weight costs 1.
        terminals: The nodes to join.
        weight: The attribute that holds the weights of a networkx graph.
        {options}

    Raises:
        InputError: An edge is faulty, or a terminal is no node or cannot be reached.
        ValueError: An option is out of range.
        TypeError: An argument is of the wrong kind.
    """
    options["method"] = options.get("method") or DEFAULT_METHOD
    job = _core.Job(settings_of("solve_graph", _core.graph_options, options))
    if isinstance(terminals, (str, bytes)) or not isinstance(terminals, Iterable):
        raise TypeError(f"terminals must be a list of nodes, not {terminals!r:.40}")
    positions = {node: position for position, node in enumerate(graph.nodes if is_networkx(graph) else ())}
    numbers = array("d")
    edges = _edges_of_networkx(graph, weight) if is_networkx(graph) else _edges_of_list(graph)
    for row, (a, b, cost) in enumerate(edges):
        numbers.extend([positions.setdefault(end, len(positions)) for end in (a, b)])
        append_number(numbers, cost, "graph", row)
    wanted = []
    for row, node in enumerate(terminals):
        if not isinstance(node, Hashable) or node not in positions:
            raise InputError(f"terminals[{row}]: {node!r:.40} is no node of the graph")
        wanted.append(positions[node])
    nodes = list(positions)
    ids, names = _labels(nodes)
    node_with_id = dict(zip(ids, nodes))
    source = finish(_core.read_graph(ids, names, memoryview(numbers), wanted))
    return run(job, source, None, files_of(*job.input_files),
               lambda result: replace(result, nodes=[node_with_id[number] for number in result.ids]))
