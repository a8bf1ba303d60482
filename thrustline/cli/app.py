"""The `thrustline` command, and the registry of its subcommands."""

from importlib import import_module
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from thrustline._version import __version__
from thrustline.cli.terminal import CRASHED, crash_report, print_error, spell_out_symbols

COMMANDS = ("draw", "lesson", "solve", "check", "new", "serve", "schema", "tables")
"""Each is the function of that name in the module of that name, which is loaded when it is run."""


class Commands(TyperGroup):
    """Finds the subcommands, and keeps exit status 1 for the verdict.

    Python and click would also give 1 for a crash, a broken pipe or Ctrl-C.
    """

    def list_commands(self, ctx: Any) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: Any, cmd_name: str) -> Any:
        # A wrong name loads them all, so that the nearest can be suggested.
        for name in [cmd_name] if cmd_name in COMMANDS else COMMANDS:
            if name not in self.commands:
                self.commands[name] = _load(name)
        return self.commands.get(cmd_name)

    def invoke(self, ctx: Any) -> Any:
        try:
            return super().invoke(ctx)
        except KeyboardInterrupt:
            raise typer.Exit(130) from None
        except BrokenPipeError:
            raise typer.Exit(141) from None
        except Exception as error:
            # Exits and mistakes in the command line have a status of their own.
            if hasattr(error, "exit_code"):
                raise
            print_error(crash_report(error))
            raise typer.Exit(CRASHED) from None


def _load(name: str) -> Any:
    single = typer.Typer(add_completion=False, rich_markup_mode=None)
    single.command(name)(getattr(import_module(f"thrustline.cli.{name}"), name))
    return typer.main.get_command(single)


app = typer.Typer(
    cls=Commands,
    help="Graphical statics of arches: from an arch file to true-to-scale sheets and the numbers.",
    epilog="To start: thrustline new unsymmetric && thrustline draw unsymmetric.toml",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _show_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"thrustline {__version__}")
        raise typer.Exit


@app.callback()
def _start(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    spell_out_symbols()
