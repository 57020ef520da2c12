import io
from uuid import uuid4

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import translation
from PIL import Image
from PIL.ExifTags import GPS, IFD
from PIL.TiffImagePlugin import IFDRational

from inspections.models import Defect, Photo
from tests import site
from tests.inspections.records import PANEL, camera_data, picture


def post(client, defect, data):
    body = {"defect": defect.uuid, "file": SimpleUploadedFile("a.jpg", data)}
    return client.post("/api/v1/photos/", body, format="multipart")


def test_a_photo_is_missing_until_it_arrives_and_needs_a_login(tablet, logged_in, client):
    defect, photo, reader = uuid4(), uuid4(), logged_in("viewer")
    tablet.deliver("defect", defect, values=PANEL, photos=[str(photo)])
    assert "the photo has not arrived" in reader.get(f"/defects/{defect}/").text
    assert tablet.client.get(f"/api/v1/photos/{photo}/").json()["missing"] is True

    tablet.photo(photo, defect, picture())
    assert "the photo has not arrived" not in reader.get(f"/defects/{defect}/").text
    assert reader.get(f"/photos/{photo}.jpg").content == picture()
    assert tablet.client.get(f"/api/v1/photos/{photo}/content/").content == picture()
    assert client.get(f"/photos/{photo}.jpg").status_code == 302


def test_two_pictures_under_one_uuid_are_both_kept(tablet):
    defect, photo = site.defect(tablet.wall).uuid, uuid4()
    pictures = [picture(), picture(), picture(colour="blue")]
    assert [tablet.photo(photo, defect, data).status_code for data in pictures] == [201, 201, 409]
    assert [each.path.read_bytes() for each in Photo.objects.all()] == pictures[1:]


def test_an_upload_becomes_an_upright_jpeg_of_sensible_size(wall, api):
    exif = Image.Exif()
    exif[0x0112] = 6
    post(api("inspector"), site.defect(wall), picture((4000, 1000), "PNG", exif=exif))
    stored = Image.open(io.BytesIO(Photo.objects.get().path.read_bytes()))
    assert (stored.format, stored.size, dict(stored.getexif())) == ("JPEG", (640, 2560), {})


@pytest.mark.parametrize(
    "data",
    [b"<svg/>", picture((400, 400))[:1500], picture(kind="GIF"), picture((9000, 8000), "PNG")],
    ids=["no picture", "cut short", "other format", "too large"],
)
def test_what_is_no_usable_picture_is_refused(wall, api, data):
    response = post(api("inspector"), site.defect(wall), data)
    assert "JPEG, PNG or WebP" in response.json()["errors"]["file"][0]
    assert not Photo.objects.exists()


def test_the_file_goes_with_its_defect(wall, logged_in, django_capture_on_commit_callbacks):
    url = f"/defects/{site.defect(wall).uuid}/photos/"
    logged_in("inspector").post(url, {"photos": SimpleUploadedFile("a.jpg", picture())})
    path = Photo.objects.get().path
    assert path.exists()
    with django_capture_on_commit_callbacks(execute=True):
        Defect.objects.all().delete()
    assert not path.exists()


SHOT = ("taken_at", "lat", "lon", "accuracy_m")


def test_an_upload_keeps_the_time_and_place_of_its_exif_data(wall, api, logged_in):
    defect, data = site.defect(wall), picture(exif=camera_data(zone="+00:00"))
    stored = post(api("inspector"), defect, data).json()
    assert [stored[name] for name in SHOT] == ["2025-05-05T12:30:00+02:00", 50.5, -9.25, 4.5]

    local = SimpleUploadedFile("a.jpg", picture(exif=camera_data(zone="", place=False)))
    logged_in("inspector").post(f"/defects/{defect.uuid}/photos/", {"photos": local})
    with translation.override("de"):
        assert [each.caption for each in Photo.objects.all()] == [
            "05.05.2025 12:30 · 50,50000 / -9,25000 (±5\u00a0m)",
            "05.05.2025 10:30",
        ]


@pytest.mark.parametrize(
    "time", ["0000:00:00 00:00:00", "2000:01:01 00:00:07", "2999:01:01 12:00:00", "noon"]
)
def test_a_time_that_cannot_be_is_left_out_and_the_place_stays(wall, api, time):
    stored = post(api("inspector"), site.defect(wall), picture(exif=camera_data(time))).json()
    assert (stored["taken_at"], stored["lat"]) == (None, 50.5)


@pytest.mark.parametrize("latitude", [(95.0, 0.0, 0.0), (IFDRational(0, 0),) * 3, 50.0])
def test_a_place_that_cannot_be_is_left_out_and_the_time_stays(wall, api, latitude):
    data = camera_data()
    data[IFD.GPSInfo] |= {GPS.GPSLatitude: latitude}
    stored = post(api("inspector"), site.defect(wall), picture(exif=data)).json()
    assert [stored[name] for name in SHOT] == ["2025-05-05T10:30:00+02:00", None, None, None]


def test_a_tablet_says_when_and_where_it_took_a_photo(tablet):
    defect, shot = site.defect(tablet.wall).uuid, {"lat": 50.0, "lon": 9.0, "accuracy_m": 35.0}
    assert tablet.photo(uuid4(), defect, picture(), lat=91).status_code == 400
    tablet.photo(uuid4(), defect, picture(), taken_at="2025-05-04T22:30:00Z", **shot)
    assert Photo.objects.values(*shot).get() == shot
    copy = tablet.client.get(f"/tablet/data/barriers/{tablet.wall.uuid}/").json()
    assert list(copy["photos"].values()) == ["2025-05-05"]
