"""Writing a design that a command has made from another."""

from collections.abc import Callable
from pathlib import Path

import click

import kinedraft
from kinedraft.document.design import Design
from kinedraft.document.files import keep_copy
from kinedraft_app.cli.reporting import blaming


def verify_design_name(output: Path) -> None:
    """Refuse a name that is not a design's, before any work is done."""
    if output.suffix.lower() != ".kine":
        raise click.BadParameter("A design's name ends in .kine.", param_hint="--output")


def write_design(design: Design, output: Path) -> None:
    """Write a design, and say so. A file that is there may hold the user's own work, so a copy of it is kept."""
    copy = keep_copy(output)
    kinedraft.save(design, output)
    click.echo(f"Wrote {output}")
    if copy:
        click.echo(f"The design that was there is kept as {copy}.")


def write_made_design(file: Path, output: Path, make: Callable[[Design], Design], noun: str) -> Design:
    """Write the design that is made from a file's, and return the file's own. `noun` says what the file holds."""
    verify_design_name(output)
    with blaming(file):
        design = kinedraft.load(file)
        made = make(design)
    if output.exists() and output.samefile(file):
        raise click.BadParameter(f"That would replace the {noun}. Give another name.", param_hint="--output")
    write_design(made, output)
    return design
