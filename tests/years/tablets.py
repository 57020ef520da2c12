"""A tablet that records offline, as the app does, on its last copy of the wall."""

import shapely

from exchange.projection import Alignment
from tests import site
from tests.inspections.records import PANEL, Tablet


class OfflineTablet(Tablet):
    def __init__(self, client, user, wall):
        super().__init__(client, user, wall)
        self.outbox, self.sent = [], []
        self.download()

    def download(self):
        wall = self.client.get(f"/tablet/data/barriers/{self.wall.uuid}/").json()
        self.line = Alignment(shapely.LineString(wall["line"]))
        still_open = (each for each in wall["defects"] if not each["values"]["repaired_on"])
        self.defects = {each["uuid"]: each["values"] for each in still_open}
        self.defects = dict(sorted(self.defects.items(), key=lambda pair: str(pair[1])))

    def start(self, day):
        """Each record has an inspection of its own, by which its finding is recognised."""
        self.day, record = day, self.record("inspection", values={"date": str(day)})
        self.inspection = record["inspection"] = record["subject"]
        self.outbox.append((record, day))

    def log(self, uuid, spot_m, width_mm, is_hazard):
        station_m = self.line.locate(site.point(spot_m, 0))[0]
        values = PANEL | {"station_m": station_m, "width_mm": width_mm, "safety_hazard": is_hazard}
        self.defects[str(uuid)] = values | {"repaired_on": None}
        self._add(uuid, station_m, finding="new", values=values)

    def answer(self, uuid, finding, width_mm, is_hazard):
        seen = self.defects[uuid]
        news = {"width_mm": width_mm, "safety_hazard": is_hazard or seen["safety_hazard"]}
        members = {
            "confirmed": {
                "values": {"repaired_on": None},
                "before": {"repaired_on": None},
                "seen": seen,
            },
            "remeasured": {"values": seen | news, "before": seen},
            "gone": {"values": {"repaired_on": str(self.day)}, "before": seen},
        }[finding]
        self._add(uuid, seen["station_m"], finding=finding, **members)
        self.defects[uuid] = seen | members["values"]
        if finding == "gone":
            del self.defects[uuid]

    def send_all(self):
        """Yields each record that is acknowledged now, with its day. Lost ones go first."""
        ids = [record["id"] for record, _day in self.sent]
        lost = self.client.post("/tablet/data/receipts/", ids).json()["lost"]
        waiting = [*(each for each in self.sent if each[0]["id"] in lost), *self.outbox]
        self.sent, self.outbox = [each for each in self.sent if each not in waiting], []
        for record, day in waiting:
            status = self.send(record).status_code
            assert status in (201, 400, 409)
            (self.outbox if status == 400 else self.sent).append((record, day))
            if status != 400:
                yield record, day

    def _add(self, uuid, station_m, **members):
        point = self.line.point_at(station_m)
        record = self.record("defect", uuid, place={"lat": point.y, "lon": point.x}, **members)
        self.outbox.append((record, self.day))
