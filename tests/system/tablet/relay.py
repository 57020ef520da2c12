"""A TCP relay on loopback. Cutting it takes a browser offline that has no switch for that."""

import select
import socket
import socketserver
import threading
from contextlib import suppress
from urllib.parse import urlsplit


class Relay(socketserver.ThreadingTCPServer):
    """It keeps its port while it is cut, so that the app's origin stays the same."""

    daemon_threads = True
    request_queue_size = 128

    def __init__(self, server_url):
        super().__init__(("127.0.0.1", 0), _Connection)
        self.upstream = "127.0.0.1", urlsplit(server_url).port
        self.url = f"http://127.0.0.1:{self.server_address[1]}"
        self.is_cut = False
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def __exit__(self, *error):
        self.shutdown()
        super().__exit__(*error)


class _Connection(socketserver.BaseRequestHandler):
    def handle(self):
        with suppress(OSError), socket.create_connection(self.server.upstream) as upstream:
            other = {self.request: upstream, upstream: self.request}
            while True:
                for end in select.select(list(other), [], [])[0]:
                    # This also ends a connection that the browser has kept open from before.
                    if not (data := end.recv(65536)) or self.server.is_cut:
                        return
                    other[end].sendall(data)
