"""The command `flywheel`."""

from pathlib import Path

import click

import kinedraft
from kinedraft_app.cli.made_designs import write_made_design
from kinedraft_app.cli.reporting import PATH, exit_with_checks


@click.command()
@click.argument("file", type=PATH)
@click.option("-o", "--output", required=True, type=PATH, metavar="NEW.kine", help="The design to write.")
def flywheel(file: Path, output: Path) -> None:
    """Write a flywheel's design for the torque that a loaded linkage needs."""
    linkage = write_made_design(file, output, kinedraft.flywheel_of, "linkage")
    exit_with_checks(linkage)
