"""The command `graph`."""

from pathlib import Path

import click

import kinedraft
from kinedraft.drawing.paper import PAPERS
from kinedraft.errors import DesignError, quoted
from kinedraft_app.cli.reporting import PATH, blaming, progress_bar, warning_of_missing_letters

_AGAINST_HELP = 'The field, with its range if you like: "base_radius" or "base_radius=20..60".'


@click.command()
@click.argument("file", type=PATH)
@click.option("-o", "--output", required=True, type=PATH, metavar="OUT", help="A .csv, .svg, .pdf or .png file.")
@click.option(
    "--result", "results", required=True, multiple=True, metavar="NAME", help="As `solve` names it. Repeat it."
)
@click.option("--against", required=True, metavar="FIELD[=LOW..HIGH]", help=_AGAINST_HELP)
@click.option("--steps", type=int, help="How many equal steps. By default up to 100 round ones.")
@click.option("--paper", type=click.Choice(list(PAPERS), case_sensitive=False), help="By default A4, or Letter.")
def graph(
    file: Path, output: Path, results: tuple[str, ...], against: str, steps: int | None, paper: str | None
) -> None:
    """Graph results against a field, and show where the checks fail."""
    from kinedraft.graphing.choices import Choices
    from kinedraft.graphing.sampling import graph_of
    from kinedraft_app.graph_files import FORMATS, write_graph

    suffix = output.suffix.lower()
    if suffix not in FORMATS:
        raise DesignError("A graph is written as .csv, .svg, .pdf or .png. Name such a file.", file=str(output))
    if paper and suffix == ".csv":
        raise DesignError("--paper is for a drawing: .svg, .pdf or .png.", file=str(output))
    name, has_range, ends = against.partition("=")
    low, _, high = ends.partition("..")
    if has_range and not (low.strip() and high.strip()):
        raise DesignError(f'{quoted(against)} is not a range. Write it like "base_radius=20..60".')
    design = kinedraft.load(file)
    if output.exists() and output.samefile(file):
        raise DesignError("This is the design itself. Name another file.", file=str(output))
    with blaming(file), progress_bar() as progress:
        choices = Choices(design)
        across = choices.field_named(name.strip())
        span = choices.span_of(across, low, high)
        made = graph_of(choices, across, [choices.result_named(result) for result in results], span, steps, progress)
    with warning_of_missing_letters():
        write_graph(made, design, output, paper)
    first, last = (made.field.written(step.place) for step in (made.steps[0], made.steps[-1]))
    click.echo(f"{output}: {len(made.steps)} values of {made.field.name}, from {first} to {last}")
    for trouble in made.troubles:
        click.echo(f"  {trouble.words}: {made.where(trouble)}")
    if made.note:
        click.echo(f"  {made.note}")
