"""A relay between tablet and server, in which a test can switch on network faults."""

import http.client
import itertools
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import urlsplit

RECORDS = "/api/v1/records/"


class Network(ThreadingHTTPServer):
    """`fault` is None, "down", "lossy" (two in three receipts are lost) or a portal's answer."""

    def __init__(self, server_url):
        super().__init__(("127.0.0.1", 0), _Relay)
        self.upstream = urlsplit(server_url).netloc
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.fault = None
        self.alter = lambda path, body: body
        self.swallowed = 0
        self.loses = itertools.cycle([True, True, False])
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def handle_error(self, request, client_address):
        """A browser that goes away in mid-request is part of the test."""


class _Relay(BaseHTTPRequestHandler):
    def do_GET(self):
        network = self.server
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        if network.fault == "down":
            return
        if isinstance(network.fault, bytes) and self.path == RECORDS:
            network.swallowed += 1
            self._answer(200, [], network.fault)
            return
        del self.headers["Accept-Encoding"]
        upstream = http.client.HTTPConnection(network.upstream)
        upstream.request(self.command, self.path, body, dict(self.headers))
        response = upstream.getresponse()
        content = network.alter(self.path, response.read())
        upstream.close()
        if network.fault == "lossy" and self.path == RECORDS and next(network.loses):
            network.swallowed += 1
            return
        self._answer(response.status, response.getheaders(), content)

    do_POST = do_GET

    def _answer(self, status, headers, content):
        self.send_response_only(status)
        for name, value in headers:
            if name.lower() not in ("content-length", "transfer-encoding"):
                self.send_header(name, value)
        self.send_header("Content-Length", len(content))
        self.end_headers()
        self.wfile.write(content)
