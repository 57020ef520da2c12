"""Databases and brokers of a test's own."""

import subprocess
import uuid
from contextlib import closing, contextmanager
from urllib.parse import urlsplit

import psycopg2
import redis

from tests.system.installation import eventually


@contextmanager
def new_database(server_url):
    name = f"noisewall_test_{uuid.uuid4().hex}"
    with closing(psycopg2.connect(server_url)) as connection:
        connection.autocommit = True
        connection.cursor().execute(f"CREATE DATABASE {name}")
        try:
            yield urlsplit(server_url)._replace(path=f"/{name}").geturl()
        finally:
            connection.cursor().execute(f"DROP DATABASE {name} WITH (FORCE)")


@contextmanager
def shut_out(server_url, database_url):
    """Ends all connections to a database, and refuses new ones."""
    name = urlsplit(database_url).path.lstrip("/")
    with closing(psycopg2.connect(server_url)) as connection:
        connection.autocommit = True
        execute = connection.cursor().execute
        execute(f"ALTER DATABASE {name} ALLOW_CONNECTIONS false")
        execute(
            "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = %s",
            [name],
        )
        yield
        execute(f"ALTER DATABASE {name} ALLOW_CONNECTIONS true")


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
