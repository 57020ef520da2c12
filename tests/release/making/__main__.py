"""`python -m tests.release.making FOLDER` adds the data files to FOLDER, and seals it."""

import json
import os
import sys
import tempfile
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

import django
from django.apps import apps
from django.db import connection

from tests.release import checksums
from tests.system.installation import Installation


def main(target, scratch):
    installation = Installation(scratch)
    installation.run("manage", "migrate")
    for name in ("DATABASE_URL", "REDIS_URL"):
        os.environ.pop(name, None)
    os.environ["NOISEWALL_DATA_DIR"] = str(scratch / "data")
    os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
    django.setup()
    from tests.release.making import answers, desk, people, tablet

    logins = people.create()
    desk.fill_register()
    desk.decide_and_plan()

    installation.token = logins["tokens"]["valid"]
    installation.serve()
    try:
        files = tablet.record(installation)
    finally:
        installation.stop()

    desk.leave_work_waiting()
    people.fill_unused_tables()
    logins["session"] = people.lasting_session()
    files["logins.json"] = json.dumps(logins, indent=1).encode()
    files["answers.json"] = json.dumps(answers.collect(), indent=1).encode()
    desk.leave_area_stale()

    models = apps.get_models(include_auto_created=True)
    assert not [each for each in models if not each._base_manager.exists()]
    connection.close()

    installation.run("backup", scratch / "backup.zip")
    files["backup.zip"] = (scratch / "backup.zip").read_bytes()
    files["data.zip"] = zipped(scratch / "data", scratch / "data.zip")
    for name, content in files.items():
        (target / name).write_bytes(content)
    (target / checksums.NAME).write_bytes(checksums.of(target).encode())


def zipped(folder, path):
    with ZipFile(path, "w", ZIP_DEFLATED, compresslevel=9) as archive:
        for each in sorted(folder.rglob("*")):
            if each.is_file():
                archive.write(each, each.relative_to(folder))
    return path.read_bytes()


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    if (folder / checksums.NAME).exists():
        sys.exit(f"{folder} is sealed. A release's files are never made again.")
    with tempfile.TemporaryDirectory() as temporary:
        main(folder, Path(temporary))
