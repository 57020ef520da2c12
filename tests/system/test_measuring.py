import hashlib

from playwright.sync_api import expect

from operations.demo.recordings import Rig
from tests.system.accessibility import check_page

DEFECTS = """id,barrier,station_m,code,width_mm,length_mm,centre_height_m
Large,W1,100,A114,1000,4000,1.5
Small,W1,300,A114,500,4000,1.5
"""
DIGEST = """
import hashlib
from inspections.models import Recording
print(hashlib.sha256(Recording.objects.get(run="at_wall").content).hexdigest())
"""


def test_wav_files_change_a_rank_and_survive_a_backup(install, prepare, visit, file, tmp_path):
    here, rig = prepare(install()), Rig()
    here.run("import", "defects", file("defects.csv", DEFECTS))
    here.serve()
    first, _second = here.settled_list(2)
    assert first["id"] == "Large"
    free_field = [
        file(f"free-{number}.wav", rig.as_wav(response[None]))
        for number, response in enumerate(rig.in_free_field(), 1)
    ]
    at_wall = file("wall.wav", rig.as_wav(rig.behind_wall(lambda hz: 12 + hz / 500)))

    page = visit(f"{here.url}/defects/{first['uuid']}/", "eva")
    page.get_by_role("link", name="Enter a measurement").click()
    page.get_by_role("link", name="Impulse responses").click()
    check_page(page)
    page.get_by_label("In free field").set_input_files(free_field)
    page.get_by_label("At the damage").set_input_files(at_wall)
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("img", name="the nine responses")).to_be_visible()
    check_page(page)
    with page.expect_download() as download:
        page.get_by_role("link", name="wall.wav").click()
    assert download.value.path().read_bytes() == at_wall.read_bytes()
    assert [row["id"] for row in here.settled_list(2)] == ["Small", "Large"]

    here.run("backup", "all.zip")
    (tmp_path / "new").mkdir()
    new = install(folder=tmp_path / "new", migrated=True)
    new.run("restore", tmp_path / "all.zip")
    assert new.python(DIGEST).strip() == hashlib.sha256(at_wall.read_bytes()).hexdigest()
