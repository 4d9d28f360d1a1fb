"""The command `linkage`."""

from collections.abc import Callable
from pathlib import Path

import click

import kinedraft
from kinedraft.document.design import Design
from kinedraft.kinds import left_with_synthesis
from kinedraft_app.cli.reporting import PATH, blaming, exit_with_checks


@click.command()
@click.argument("file", type=PATH)
@click.option("-o", "--output", required=True, type=PATH, metavar="NEW.kine", help="The design to write.")
def linkage(file: Path, output: Path) -> None:
    """Write the linkage that a synthesis finds, as a design of its own."""
    write_made_design(file, output, kinedraft.linkage_of, "synthesis")


def write_made_design(file: Path, output: Path, make: Callable[[Design], Design], noun: str) -> None:
    """Write the design that is made from a file's, and exit with the checks of that file. `noun` says what it holds."""
    if output.suffix.lower() != ".kine":
        raise click.BadParameter("A design's name ends in .kine.", param_hint="--output")
    with blaming(file):
        design = kinedraft.load(file)
        found = make(design)
    if output.exists() and output.samefile(file):
        raise click.BadParameter(f"That would replace the {noun}. Give another name.", param_hint="--output")
    kinedraft.save(found, output)
    click.echo(f"Wrote {output}")
    if left := left_with_synthesis(design):
        click.echo(left)
    exit_with_checks(design)
