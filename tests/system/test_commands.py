import csv
import json
import re
import socket
import zipfile

import pytest

DEFECTS = """id,barrier,station_m,code,width_mm,length_mm,centre_height_m
=D1,W1,200,A114,1000,4000,1.5
D2,W1,20,260,,,
"""


def test_importing_assessing_and_exporting_gives_what_rank_gives(install, site_files, file):
    here, files = install(), site_files | {"defects": file("defects.csv", DEFECTS)}
    ranked = json.loads(
        here.run("rank", "--format=json", *(f"--{k}={v}" for k, v in files.items()))
    )
    assert not (here.folder / "data").exists()

    assert "nothing was stored" in here.run("import", "barriers", files["barriers"], "--dry-run")
    outputs = [here.run("import", kind, path) for kind, path in files.items()]
    assert outputs == ["barriers: 1 created\n", "zones: 1 created\n", "defects: 2 created\n"]
    here.run("assess")
    here.run("export", "priorities", "list.json")
    here.run("export", "priorities", "list.csv", "--plain")

    exported = json.loads((here.folder / "list.json").read_text())
    assert [row | {"uuid": 0} for row in exported] == [row | {"uuid": 0} for row in ranked]
    table = csv.DictReader((here.folder / "list.csv").read_text().splitlines())
    assert [(row["rank"], row["id"]) for row in table] == [("1", "'=D1"), ("", "D2")]


def test_a_bad_file_ends_with_file_row_column_and_cause(install, site_files, file):
    files = site_files | {"defects": file("defects.csv", DEFECTS.replace("1000", "-5"))}
    result = install().attempt("rank", *(f"--{kind}={path}" for kind, path in files.items()))
    assert (result.returncode, result.stdout) == (1, "")
    assert "defects.csv, row 2, column width_mm: Enter a value from 0.1" in result.stderr
    assert "Traceback" not in result.stderr


@pytest.mark.parametrize(
    ("stdin", "cause"),
    [("{", "not valid JSON"), ('[{"shape": "round"}]', "item 1, width_mm: This field is required")],
)
def test_the_calculator_names_what_is_wrong(install, stdin, cause):
    result = install().attempt("calc", "leak", stdin=stdin)
    assert (result.returncode, cause in result.stderr) == (1, True)


def test_a_new_user_gets_a_token_that_works(install):
    here = install()
    assert len(here.run("user", "add", "gis", "--role=viewer").split()) == 1
    assert "already exists" in here.attempt("user", "add", "gis", "--role=admin").stderr
    here.token = here.run("token", "gis").rstrip("\n")
    assert "Create the first administrator at http" in here.serve()
    assert here.request("priorities/") == (200, {"next": None, "previous": None, "results": []})


def test_a_port_in_use_is_named(install):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = install().attempt("serve", f"--port={taken.getsockname()[1]}")
    assert (result.returncode, "Choose another with --port" in result.stderr) == (1, True)


@pytest.mark.usefixtures("fixed_database")
def test_the_demo_keeps_out_of_real_data(install, site_files):
    here = install(postgres=False, migrated=True)
    here.run("import", "barriers", site_files["barriers"])
    assert "holds data that is not the demo's" in here.attempt("demo", "--port=0").stderr


def test_the_demo_migrates_no_real_database_that_it_refuses(install, release):
    here = install(postgres=False)
    with zipfile.ZipFile(release / "data.zip") as archive:
        archive.extractall(here.folder / "data")
    assert "holds data that is not the demo's" in here.attempt("demo", "--port=0").stderr
    assert "[ ] 0001_initial" in here.run("manage", "showmigrations", "plans")


def test_the_demo_resets_no_password(install):
    here = install(postgres=False, migrated=True)
    first = dict(re.findall(r"^  (\w+) +(.+)$", here.serve("demo"), re.M))
    here.stop()
    users = "from operations.accounts.models import User; u = User.objects.get(username='admin')"
    here.python(f"{users}; u.set_password('own'); u.save()")
    second = dict(re.findall(r"^  (\w+) +(.+)$", here.serve("demo"), re.M))
    assert second == first | {"admin": "(keeps its own password)"}
    assert here.python(f"{users}; print(u.check_password('own'))") == "True"


def test_a_second_list_needs_a_choice_and_an_import_can_be_taken_back(install, prepare, file):
    here, head = prepare(install()), "id,barrier,station_m,code\n"
    here.run("import", "defects", file("spring.csv", head + "1,W1,20,130\n"))
    december = file("december.csv", head + "1,W1,300,270\n")
    assert "--prefix" in here.attempt("import", "defects", december).stderr
    assert (
        "Station (m): 20 → 300" in here.attempt("import", "defects", december, "--same-ids").stderr
    )
    assert "december.csv: 0 removed, 1 restored" in here.run("undo-import")
    assert "1 created" in here.run("import", "defects", december, "--prefix", "Dec/")
