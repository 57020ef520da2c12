"""The embedded server, for real data and for the demo."""

import os
import signal
import socket
import sys
from collections.abc import Sequence
from typing import Any

import click
from django.conf import settings
from django.utils.module_loading import import_string
from waitress.server import create_server

from core import data_folder
from operations.cli import assessing, runtime

_LOOPBACK = "127.0.0.1"
_EVERYWHERE = ("0.0.0.0", "::")

_port = click.option("--port", type=click.IntRange(0, 65535), default=8000, show_default=True)


@click.command()
@_port
@click.option("--host", default=_LOOPBACK, show_default=True, help="The address to listen on.")
def serve(port: int, host: str) -> None:
    """Serve the installation's data, after migrating it if need be."""
    listener = _listen(host, port)
    if not (os.environ.get("NOISEWALL_HOSTS") or os.environ.get("NOISEWALL_URL")):
        os.environ["NOISEWALL_HOSTS"] = "*" if host in _EVERYWHERE else _in_url(host)
    runtime.open_database(upgrade=True)
    from operations.accounts import first_admin

    address = settings.PUBLIC_URL or _address(listener)
    lines = [f"Noisewall is at {address}/", f"Its data folder is {settings.DATA_DIR}"]
    if first_admin.is_needed():
        lines.append(f"Create the first administrator at {address}{first_admin.link()}")
    _run(listener, lines)


@click.command()
@_port
def demo(port: int) -> None:
    """Load an invented site, and serve it."""
    listener = _listen(_LOOPBACK, port)
    runtime.use_embedded(
        os.environ.get(data_folder.VARIABLE) or str(data_folder.default("noisewall-demo"))
    )
    os.environ.pop("NOISEWALL_URL", None)
    os.environ["NOISEWALL_DEMO"] = "true"
    runtime.set_up()
    from operations.demo import loading

    others = loading.count_other_barriers()
    if loading.would_mix_with_real_data() or (others and runtime.is_behind()):
        raise click.ClickException(
            f"{settings.DATA_DIR} holds data that is not the demo's. "
            f"Unset {data_folder.VARIABLE}, or set it to an empty folder."
        )
    runtime.open_database(upgrade=True)
    passwords = loading.load()
    assessing.assess_with_progress(on_site=False)
    lines = [
        f"The Noisewall demo is at {_address(listener)}/",
        f"Its data is invented, except for {others} barriers that were added. Log in as:"
        if others
        else "All its data is invented. Log in as:",
    ]
    _run(listener, [*lines, *(f"  {name:<10} {word}" for name, word in passwords.items())])


def _listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family)
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno and error.errno > 0 else "no such address"
        message = f"Cannot listen on {host}, port {port}: {cause}. Choose another with --port."
        raise click.ClickException(message) from None


def _in_url(host: str) -> str:
    return f"[{host}]" if ":" in host else host


def _address(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    return f"http://{'localhost' if host in _EVERYWHERE else _in_url(host)}:{port}"


def _run(listener: socket.socket, greeting: Sequence[str]) -> None:
    application = import_string(settings.WSGI_APPLICATION)
    options: dict[str, Any] = {"sockets": [listener], "threads": 8, "ident": "noisewall"}
    if settings.BEHIND_HTTPS_PROXY:
        # Otherwise waitress drops the headers by which the proxy says that HTTPS was used.
        options |= {
            "trusted_proxy": "*",
            "trusted_proxy_headers": "x-forwarded-for x-forwarded-proto",
        }
    server = create_server(application, **options)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())
    click.echo("\n".join(greeting))
    runtime.tell("Stop it with Ctrl-C.")
    server.run()
