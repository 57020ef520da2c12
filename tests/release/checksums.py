"""The file SHA256SUMS in a release's folder, in the form of `sha256sum`."""

import hashlib

NAME = "SHA256SUMS"


def of(folder):
    paths = sorted(folder.iterdir(), key=lambda path: path.name)
    return "".join(
        f"{hashlib.sha256(path.read_bytes()).hexdigest()}  {path.name}\n"
        for path in paths
        if path.name != NAME and not path.name.startswith(".")
    )
