import os
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from uuid import uuid4

import pytest

from tests import site
from tests.system.backup_files import assert_rows_are_whole, tables
from tests.system.installation import PASSWORD

# One for each release that changed what is stored. They hold invented data, and never change.
RELEASED = sorted(Path(__file__).with_name("backups").glob("*.zip"))
PANEL = {"barrier": "W1", "code": "A114", "station_m": 56, **site.MISSING_PANEL}


@pytest.mark.parametrize("backup", RELEASED, ids=lambda path: path.stem)
def test_a_released_backup_comes_back_whole(backup, install, visit):
    here = install()
    here.run("restore", backup)
    assert_rows_are_whole(here, backup)

    here.token = here.run("token", "eva").strip()
    here.serve()
    page = visit(here.url, "eva", PASSWORD)
    photo = here.listed("photos")[0]["uuid"]
    assert page.request.get(f"{here.url}/api/v1/photos/{photo}/content/").body()[:2] == b"\xff\xd8"
    assert here.request(f"defects/{uuid4()}/", "PUT", PANEL)[0] == 201
    assert {row["status"] for row in here.settled_list(4)} == {"assessed"}


@pytest.mark.usefixtures("fixed_database")
def test_a_running_installation_moves_from_sqlite_to_postgresql(install, prepare, needs, tmp_path):
    needs(os.environ.get("TEST_POSTGRES_URL"), "TEST_POSTGRES_URL is not set")
    old = prepare(install(postgres=False))
    old.serve()
    with ThreadPoolExecutor(1) as pool:
        saving = pool.submit(old.run, "backup", "during.zip")
        for station_m in range(10, 390, 10):
            assert (
                old.request(f"defects/{uuid4()}/", "PUT", PANEL | {"station_m": station_m})[0]
                == 201
            )
        saving.result()
    before = old.settled_list(38)
    old.run("backup", "after.zip")

    (tmp_path / "new").mkdir()
    new = install(postgres=True, folder=tmp_path / "new")
    new.run("restore", tmp_path / "during.zip")
    new.token = old.token
    new.serve()
    new.run("restore", tmp_path / "after.zip")
    assert new.settled_list(38) == before
    assert len(list(new.folder.glob("data/before-restore-*.zip"))) == 1


def test_an_older_backup_goes_through_the_migrations(install, prepare, tmp_path):
    old = prepare(install(postgres=False))
    old.run("manage", "migrate", "zoning", "0001")
    old.run("backup", "old.zip")
    assert "zoning.room" not in tables(tmp_path / "old.zip")

    (tmp_path / "new").mkdir()
    new = install(folder=tmp_path / "new")
    assert "1 barriers" in new.run("restore", tmp_path / "old.zip")
    assert (
        new.python("from zoning.models import *; print(Zone.objects.count(), Room.objects.count())")
        == "1 0"
    )


def test_a_faulty_file_leaves_the_data_as_it_is(install, prepare, file, tmp_path):
    here, whole = prepare(install()), RELEASED[0].read_bytes()

    def altered(name, member, change):
        with (
            zipfile.ZipFile(RELEASED[0]) as source,
            zipfile.ZipFile(tmp_path / name, "w") as target,
        ):
            for each in source.namelist():
                target.writestr(
                    each, change(source.read(each)) if each == member else source.read(each)
                )
        return tmp_path / name

    faulty = {
        file("short.zip", whole[:-30]): "cut short",
        file("holed.zip", whole[:900] + bytes(40) + whole[940:]): "damaged",
        file("text.zip", "no backup"): "no Noisewall backup",
        altered(
            "later.zip", "manifest.json", lambda text: text.replace(b"0001_initial", b"9999_later")
        ): "later version",
        altered("rows.zip", "tables/zoning.zone.jsonl", lambda text: b""): "rows are missing",
    }
    here.run("backup", "before.zip")
    for path, cause in faulty.items():
        result = here.attempt("restore", path)
        assert (result.returncode, "Traceback" in result.stderr) == (1, False), result.stderr
        assert cause in result.stderr
    here.run("backup", "after.zip")
    assert tables(tmp_path / "after.zip") == tables(tmp_path / "before.zip")
    assert not (tmp_path / "data/photos").exists()


def test_an_empty_installation_is_not_backed_up(install, tmp_path):
    assert "nothing to back up" in install().attempt("backup", "empty.zip").stderr
    assert not (tmp_path / "empty.zip").exists()
