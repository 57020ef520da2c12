"""Databases and brokers of a test's own."""

import fcntl
import subprocess
import uuid
from contextlib import closing, contextmanager
from urllib.parse import urlsplit

import psycopg2
import redis

from tests.system.installation import eventually


def _execute(server_url, *statements):
    with closing(psycopg2.connect(server_url)) as connection:
        connection.autocommit = True
        for statement in statements:
            connection.cursor().execute(statement)


def _name(database_url):
    return urlsplit(database_url).path.lstrip("/")


def create_database(server_url):
    """Returns the new database's URL."""
    name = f"noisewall_test_{uuid.uuid4().hex}"
    _execute(server_url, f"CREATE DATABASE {name}")
    return urlsplit(server_url)._replace(path=f"/{name}").geturl()


def drop_database(server_url, database_url):
    _execute(server_url, f"DROP DATABASE IF EXISTS {_name(database_url)} WITH (FORCE)")


def copy_database(server_url, source_url, target_url):
    """Replaces the target. Nothing may be connected to the source."""
    drop_database(server_url, target_url)
    _execute(server_url, f"CREATE DATABASE {_name(target_url)} TEMPLATE {_name(source_url)}")


@contextmanager
def new_database(server_url):
    database_url = create_database(server_url)
    try:
        yield database_url
    finally:
        drop_database(server_url, database_url)


@contextmanager
def shut_out(server_url, database_url):
    """Ends all connections to a database, and refuses new ones."""
    name = _name(database_url)
    _execute(
        server_url,
        f"ALTER DATABASE {name} ALLOW_CONNECTIONS false",
        f"SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = '{name}'",
    )
    yield
    _execute(server_url, f"ALTER DATABASE {name} ALLOW_CONNECTIONS true")


@contextmanager
def locked(path):
    """Lets one process at a time into the block."""
    with path.open("w") as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        yield


class OwnRedis:
    """A server on a socket in the test's folder, which the test may stop and empty."""

    def __init__(self, program, folder):
        self._socket = folder / "redis.sock"
        self._command = [program, "--port", "0", "--unixsocket", self._socket, "--save", ""]
        self.url = f"redis+socket://{self._socket}"
        self.client = redis.Redis(unix_socket_path=str(self._socket))

    def start(self):
        self._socket.unlink(missing_ok=True)
        self._process = subprocess.Popen(self._command, stdout=subprocess.DEVNULL)
        eventually(self._socket.exists)

    def kill(self):
        self._process.kill()
        self._process.wait()
