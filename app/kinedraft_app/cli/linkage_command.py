"""The command `linkage`."""

from pathlib import Path

import click

import kinedraft
from kinedraft.kinds import left_with_synthesis
from kinedraft_app.cli.reporting import PATH, blaming, exit_with_checks


@click.command()
@click.argument("file", type=PATH)
@click.option("-o", "--output", required=True, type=PATH, metavar="NEW.kine", help="The design to write.")
def linkage(file: Path, output: Path) -> None:
    """Write the linkage that a synthesis finds, as a design of its own."""
    if output.suffix.lower() != ".kine":
        raise click.BadParameter("A design's name ends in .kine.", param_hint="--output")
    with blaming(file):
        design = kinedraft.load(file)
        found = kinedraft.linkage_of(design)
    if output.exists() and output.samefile(file):
        raise click.BadParameter("That would replace the synthesis. Give another name.", param_hint="--output")
    kinedraft.save(found, output)
    click.echo(f"Wrote {output}")
    if left := left_with_synthesis(design):
        click.echo(left)
    exit_with_checks(design)
