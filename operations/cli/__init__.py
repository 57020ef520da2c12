"""The `noisewall` command.

Some commands choose their own data folder, so Django is set up by each command and the apps are
imported only after that.
"""

import io
import sys
from typing import Any

import click
from django.core.exceptions import ImproperlyConfigured
from django.db import OperationalError

from exchange.problems import InputError
from operations.cli import (
    accounts,
    assessing,
    backups,
    calculating,
    exporting,
    importing,
    runtime,
    serving,
)

_MOST_PROBLEMS = 50


class _Group(click.Group):
    def invoke(self, context: click.Context) -> Any:
        """What the user can mend ends in a message, not in a traceback."""
        try:
            return super().invoke(context)
        except InputError as error:
            lines = [str(problem) for problem in error.problems[:_MOST_PROBLEMS]]
            if len(error.problems) > _MOST_PROBLEMS:
                lines.append(f"… and {len(error.problems) - _MOST_PROBLEMS} more")
            raise click.ClickException("\n".join(map(runtime.printable, lines))) from None
        except ImproperlyConfigured as error:
            raise click.ClickException(str(error)) from None
        except OperationalError as error:
            raise click.ClickException(f"The database cannot be used: {error}".strip()) from None


@click.group(cls=_Group, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="noisewall")
def main() -> None:
    """Rank damaged noise barriers for repair.

    Data is kept in the folder NOISEWALL_DATA_DIR, or in PostgreSQL if DATABASE_URL is set.
    """
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", line_buffering=True)


@main.command(context_settings={"ignore_unknown_options": True}, add_help_option=False)
@click.argument("arguments", nargs=-1, type=click.UNPROCESSED)
def manage(arguments: tuple[str, ...]) -> None:
    """Run one of Django's commands, as manage.py does."""
    from django.core.management import execute_from_command_line

    runtime.set_up()
    execute_from_command_line(["noisewall manage", *arguments])


main.add_command(serving.demo)
main.add_command(serving.serve)
main.add_command(importing.import_)
main.add_command(importing.undo_import)
main.add_command(importing.rank)
main.add_command(assessing.assess)
main.add_command(exporting.export)
main.add_command(calculating.calc)
main.add_command(accounts.user)
main.add_command(accounts.token)
main.add_command(backups.backup)
main.add_command(backups.restore)
