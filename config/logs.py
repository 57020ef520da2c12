"""Keeps secrets out of the log, wherever in a message or a traceback they turn up."""

import logging
import re

_SECRETS = re.compile(
    r"""
    (?<=nw_[\w-]{6})[\w-]{30,}    # An API token, after the part by which its page lists it.
    | (?<=/accounts/first/)[^/\s]+  # The link that creates the first administrator.
    """,
    re.VERBOSE,
)
_PASSWORD_IN_A_URL = re.compile(r"(://[^:/@\s]*:)[^@\s]+@")


class Formatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        return _PASSWORD_IN_A_URL.sub(r"\1***@", _SECRETS.sub("***", super().format(record)))
