"""Records as a tablet makes them."""

import base64
import io
from uuid import uuid4

from PIL import Image
from PIL.ExifTags import GPS, IFD, Base

from tests import site

PANEL = {"damage_code": "260", "damage_type": "A114", "station_m": 6, **site.MISSING_PANEL}


def picture(size=(40, 30), kind="JPEG", colour="red", **options):
    stream = io.BytesIO()
    Image.new("RGB", size, colour).save(stream, kind, **options)
    return stream.getvalue()


def camera_data(time="2025:05:05 10:30:00", zone="+02:00", place=True):
    """As a camera writes it, at 50.5° north and 9.25° west."""
    result = Image.Exif()
    result[IFD.Exif] = {Base.DateTimeOriginal: time, Base.OffsetTimeOriginal: zone}
    if place:
        result[IFD.GPSInfo] = {
            GPS.GPSLatitudeRef: "N",
            GPS.GPSLatitude: (50.0, 30.0, 0.0),
            GPS.GPSLongitudeRef: "W",
            GPS.GPSLongitude: (9.0, 14.0, 60.0),
            GPS.GPSHPositioningError: 4.5,
        }
    return result


class Tablet:
    def __init__(self, client, user, wall):
        self.client, self.user, self.wall = client, user, wall
        self.inspection = str(uuid4())

    def record(self, kind, subject=None, **members):
        return {
            "format": 1,
            "id": str(uuid4()),
            "user": self.user.pk,
            "kind": kind,
            "barrier": str(self.wall.uuid),
            "subject": str(subject or uuid4()),
            "inspection": self.inspection,
            **members,
        }

    def send(self, record):
        return self.client.post("/api/v1/records/", record)

    def deliver(self, *arguments, **members):
        return self.send(self.record(*arguments, **members))

    def start(self, date="2025-05-05"):
        self.inspection = str(uuid4())
        assert self.deliver("inspection", self.inspection, values={"date": date}).status_code == 201
        return self

    def photo(self, uuid, defect, data, **values):
        content = base64.b64encode(data).decode()
        return self.deliver("photo", uuid, defect=str(defect), content=content, values=values)

    def seen(self, uuid):
        """A defect's values as the tablet downloads them."""
        defects = self.client.get(f"/tablet/data/barriers/{self.wall.uuid}/").json()["defects"]
        return next(each["values"] for each in defects if each["uuid"] == str(uuid))
