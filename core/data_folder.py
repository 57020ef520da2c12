"""The folder that holds the embedded database, photos and the generated secret key."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path

import platformdirs
from django.core.exceptions import ImproperlyConfigured

VARIABLE = "NOISEWALL_DATA_DIR"


def default(name: str = "noisewall") -> Path:
    return platformdirs.user_data_path(name, appauthor=False)


def prepare() -> Path:
    folder = Path(os.environ.get(VARIABLE) or default()).expanduser().resolve()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise ImproperlyConfigured(
            f"Cannot create the data folder {folder}: {error.strerror}. Set {VARIABLE} to another."
        ) from None
    return folder


def secret_key(folder: Path) -> str:
    """The installation's own key. If several processes start at once, the first one's wins."""
    path = folder / "secret-key"
    if not path.exists():
        with tempfile.NamedTemporaryFile("w", dir=folder, delete=False) as draft:
            draft.write(secrets.token_urlsafe(48))
        try:
            with suppress(FileExistsError):
                os.link(draft.name, path)
        except OSError:  # A file system without hard links.
            Path(draft.name).replace(path)
        Path(draft.name).unlink(missing_ok=True)
    return path.read_text().strip()
