"""The command `linkage`."""

from pathlib import Path

import click

import kinedraft
from kinedraft.kinds import left_with_synthesis
from kinedraft_app.cli.made_designs import write_made_design
from kinedraft_app.cli.reporting import PATH, exit_with_checks


@click.command()
@click.argument("file", type=PATH)
@click.option("-o", "--output", required=True, type=PATH, metavar="NEW.kine", help="The design to write.")
def linkage(file: Path, output: Path) -> None:
    """Write the linkage that a synthesis finds, as a design of its own."""
    synthesis = write_made_design(file, output, kinedraft.linkage_of, "synthesis")
    if left := left_with_synthesis(synthesis):
        click.echo(left)
    exit_with_checks(synthesis)
