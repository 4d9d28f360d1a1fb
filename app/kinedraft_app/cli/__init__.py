"""The command line. Each command has a module here, and imports what is slow to load only when it is run."""

import click

from kinedraft.errors import DesignError
from kinedraft_app.cli import (
    balance_command,
    desktop_commands,
    examples_command,
    export_command,
    flywheel_command,
    graph_command,
    homework_command,
    import_command,
    linkage_command,
    mark_command,
    solve_command,
    worksheets_command,
)
from kinedraft_app.cli.reporting import WRONG_INPUT
from kinedraft_app.qt import SetupError


class _Commands(click.Group):
    """The group of all the commands."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """Take anything that is not a command or an option for a file to open."""
        if not args or not (args[0] in self.commands or args[0].startswith("-")):
            args = ["open", *args]
        return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> object:
        """Run a command, and report a user's mistake with no traceback."""
        try:
            return super().invoke(ctx)
        except (DesignError, SetupError) as error:
            click.echo(f"kinedraft: {error}", err=True)
            ctx.exit(WRONG_INPUT)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="kinedraft")
def cli() -> None:
    """A drawing board for the theory of machines. With no command, or with design files, it opens the window.

    Exit status: 0 done, 1 the design fails an error check, 2 the input or the call is wrong.
    """


cli.add_command(desktop_commands.open_window)
cli.add_command(examples_command.examples)
cli.add_command(desktop_commands.menu_entry)
cli.add_command(solve_command.solve)
cli.add_command(graph_command.graph)
cli.add_command(export_command.export)
cli.add_command(worksheets_command.worksheets)
cli.add_command(homework_command.homework)
cli.add_command(mark_command.mark)
cli.add_command(import_command.import_file)
cli.add_command(linkage_command.linkage)
cli.add_command(flywheel_command.flywheel)
cli.add_command(balance_command.balance)
