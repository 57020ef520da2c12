import click
from django.core.exceptions import ValidationError

from operations.cli import runtime


@click.group()
def user() -> None:
    """Manage people."""


@user.command()
@click.argument("name")
@click.option(
    "--role", required=True, type=click.Choice(["viewer", "inspector", "authority", "admin"])
)
def add(name: str, role: str) -> None:
    """Add a user, and print a random password."""
    runtime.open_database()
    from operations.accounts.models import User

    account = User(username=name, role=role)
    password = account.set_random_password()
    try:
        account.full_clean()
    except ValidationError as error:
        raise click.ClickException(" ".join(error.messages)) from None
    account.save()
    runtime.tell(f"Added {name} as {role}, with this password:")
    click.echo(password)


@click.command()
@click.argument("name")
@click.option("--label", default="", help="What the token is for.")
def token(name: str, label: str) -> None:
    """Print a new API token for a user. It cannot be shown again."""
    runtime.open_database()
    from operations.accounts.models import Token, User

    account = User.objects.filter(username=name, is_active=True).first()
    if account is None:
        raise click.ClickException(
            f"No active user is called {name}. See: noisewall user add --help"
        )
    click.echo(Token.objects.issue(account, label[:100]))
