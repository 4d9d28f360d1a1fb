"""The command `balance`."""

from pathlib import Path

import click

import kinedraft
from kinedraft.converting.balancing.offer import HEADINGS, BalanceOffer
from kinedraft.document.design import Design
from kinedraft_app.cli.made_designs import verify_design_name, write_design
from kinedraft_app.cli.reporting import PATH, blaming, exit_with_checks


@click.command()
@click.argument("file", type=PATH)
@click.option("--part", metavar="NAME", help="The part to drill. By default it is the first that is out of balance.")
@click.option("-o", "--output", type=PATH, metavar="NEW.kine", help="The balanced design to write.")
def balance(file: Path, part: str | None, output: Path | None) -> None:
    """Find a linkage's counterweights, or the holes that balance a cam."""
    if output:
        verify_design_name(output)
    with blaming(file):
        design = kinedraft.load(file)
        offer = _offer_for(design, part)
        balanced = design.changed(offer.changes)
    click.echo("\n".join(offer.paragraphs))
    if offer.comparisons:
        lines = [HEADINGS, *offer.comparisons]
        widths = [max(map(len, cells)) for cells in zip(*lines, strict=True)]
        click.echo()
        for label, before, after in lines:
            click.echo(f"{label:<{widths[0]}}  {before:>{widths[1]}}  {after:>{widths[2]}}")
    if output:
        write_design(balanced, output)
    exit_with_checks(balanced)


def _offer_for(design: Design, part: str | None) -> BalanceOffer:
    from kinedraft.converting.balancing.counterweights import counterweight_offer
    from kinedraft.converting.balancing.holes import hole_offer
    from kinedraft.linkages.design.options import LinkageOptions

    return counterweight_offer(design) if isinstance(design, LinkageOptions) and not part else hole_offer(design, part)
