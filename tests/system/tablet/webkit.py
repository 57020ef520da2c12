"""WebKitGTK on a virtual display, and as much of the W3C WebDriver protocol as the test needs."""

import http.client
import json
import os
import signal
import socket
import subprocess
from contextlib import ExitStack, contextmanager, suppress

from tests.system.installation import eventually

_ELEMENT = "element-6066-11e4-a52e-4f735466cecf"
_FIND = """const [selector, text] = arguments;
    const found = [...document.querySelectorAll(selector)]
        .find((each) => each.textContent.includes(text));
"""
# The driver's own click takes several steps, between which a sync can redraw or shift the screen.
_TAP = """found?.scrollIntoView({ block: "center", inline: "center", behavior: "instant" });
    if (!found || found.disabled) return false;
    const { x, y, width, height } = found.getBoundingClientRect();
    const [clientX, clientY] = [x + width / 2, y + height / 2];
    const hit = document.elementFromPoint(clientX, clientY);
    if (!found.contains(hit)) return false;
    const options = { bubbles: true, cancelable: true, clientX, clientY };
    hit.dispatchEvent(new MouseEvent("click", options));
    return true;
"""


class Browser:
    def __init__(self, port):
        self._port, self._session = port, ""
        options = {"webkitgtk:browserOptions": {"args": ["--automation"]}}
        started = self._send("/session", {"capabilities": {"alwaysMatch": options}})
        self._session = f"/session/{started['sessionId']}"
        self._send("/timeouts", {"script": 120_000, "pageLoad": 120_000})

    def open(self, url):
        self._send("/url", {"url": url})

    def reload(self):
        self._send("/refresh", {})

    def run(self, script, *arguments):
        """The value that the script returns. A promise is awaited."""
        return self._send("/execute/sync", {"script": script, "args": arguments})

    def wait_for(self, selector, text=""):
        self._until("return Boolean(found)", selector, text)

    def tap(self, selector, text=""):
        """Waits until it is there, and nothing covers it."""
        self._until(_TAP, selector, text)

    def type(self, selector, text):
        """For a file input, the text is the file's path."""
        self._send(f"{self._element(selector)}/value", {"text": str(text)})

    def submit(self, selector):
        """For a form that loads another page. The driver's own click waits for that."""
        self._send(f"{self._element(selector)}/click", {})

    def _element(self, selector):
        self.wait_for(selector)
        found = self._send("/element", {"using": "css selector", "value": selector})
        return f"/element/{found[_ELEMENT]}"

    def _until(self, script, selector, text):
        try:
            eventually(lambda: self.run(_FIND + script, selector, text), 120)
        except AssertionError as error:
            shown = self.run("return `${location.href} ${document.body.innerText}`")
            error.add_note(f"Waited for {selector} {text} at {shown}")
            raise

    def _send(self, path, body):
        connection = http.client.HTTPConnection("127.0.0.1", self._port, timeout=180)
        try:
            connection.request("POST", self._session + path, json.dumps(body).encode())
            response = connection.getresponse()
            value = json.load(response)["value"]
        finally:
            connection.close()
        assert response.status == 200, value
        return value


@contextmanager
def started(folder):
    """A browser that keeps its files and its log in `folder`."""
    with ExitStack() as stack:
        log = stack.enter_context((folder / "webkit.log").open("w"))
        # Xvfb picks a free display, and prints its number when it is ready.
        command = ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1280x1400x24"]
        display = stack.enter_context(_running(command, stdout=subprocess.PIPE, stderr=log))
        number = display.stdout.readline().decode().strip()
        assert number, (folder / "webkit.log").read_text()
        environment = {
            "PATH": os.environ["PATH"],
            "HOME": str(folder),
            "LANG": "C.UTF-8",
            "DISPLAY": f":{number}",
            # It needs no desktop's services and no graphics card.
            "DBUS_SESSION_BUS_ADDRESS": "disabled:",
            "NO_AT_BRIDGE": "1",
            "WEBKIT_DISABLE_COMPOSITING_MODE": "1",
        }
        # The driver cannot pick a port. Bound but not listening, this one is kept free for it.
        held = stack.enter_context(socket.socket())
        held.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        held.bind(("127.0.0.1", 0))
        port = held.getsockname()[1]
        command = ["WebKitWebDriver", "--host=127.0.0.1", f"--port={port}"]
        driver = stack.enter_context(_running(command, env=environment, stdout=log, stderr=log))
        eventually(lambda: driver.poll() is not None or _is_listening(port))
        assert driver.poll() is None, (folder / "webkit.log").read_text()
        yield Browser(port)


@contextmanager
def _running(command, **options):
    """Ends the process together with those that it has started."""
    with subprocess.Popen(command, start_new_session=True, **options) as process:
        try:
            yield process
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGTERM)


def _is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0
