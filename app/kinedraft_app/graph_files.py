"""Writing a graph of results against a field."""

from pathlib import Path

from kinedraft.document.design import Design
from kinedraft.document.files import write_whole
from kinedraft.drawing.paper import PAPERS
from kinedraft.graphing.graph import Graph
from kinedraft.graphing.sheet import graph_sheet
from kinedraft.graphing.table import graph_csv
from kinedraft_app import sheets

FORMATS = {".csv": "Table", ".svg": "SVG drawing", ".pdf": "PDF page", ".png": "PNG picture"}
MOST_PLOTS_LYING = 2  # with more, the paper stands upright


def write_graph(graph: Graph, design: Design, path: Path, paper: str | None = None) -> None:
    """Write the graph in the one of the `FORMATS` that the path's suffix stands for."""
    if path.suffix.lower() == ".csv":
        write_whole(path, graph_csv(graph))
        return
    page = PAPERS[paper] if paper else sheets.usual_page(design)
    if len(graph.results) > MOST_PLOTS_LYING:
        page = page.upright()
    sheets.write_sheet(graph_sheet(graph, page), design.units, path)
