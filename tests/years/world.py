"""A register that files, tablets and desks write to in random order, and what must hold in it."""

import copy
import datetime as dt
from collections import Counter, defaultdict
from contextlib import suppress
from decimal import Decimal
from uuid import uuid4

from django.core.exceptions import ValidationError
from django.db.models import Q

from desk.reports import plan as plan_report
from desk.reports import work_order
from exchange.documents import Figure
from exchange.options import Options
from exchange.records import Source
from inspections import assigning, conflicts, services
from inspections.models import (
    Assignment,
    Barrier,
    Conflict,
    Defect,
    Finding,
    HeldRecord,
    Inspection,
)
from inspections.sync import holding
from operations import backups
from operations.imports import loading, undoing
from plans import computing, steps
from plans import services as planning
from plans.models import Plan, PlanItem
from priorities import merging, repairs
from priorities.models import Assessment
from tests import site
from tests.years.tablets import OfflineTablet

# Every leak is one of these panels, so that leaks at one spot are the same opening.
SPOTS_M = (40, 180, 360)
WIDTHS_MM = (800.0, 1000.0, 1200.0)
FIRST_DAY = dt.date(2024, 1, 1)
REFUSALS = (ValidationError, planning.PlanError)
# What the world expects of the register. A restore takes it back too.
EXPECTED = ("hazards", "documents", "findings", "materials", "assigned")


class World:
    def __init__(self, random, folder, tablets, engineer):
        self.random, self.folder, self.engineer = random, folder, engineer
        self.day = FIRST_DAY
        self.tablets = [OfflineTablet(*each) for each in tablets]
        self.files = {"spring.csv": {}, "autumn.csv": {}}
        self.done = Counter()
        # For each hazard that nobody has decided on since: its reports, as their source and day.
        self.hazards = defaultdict(list)
        self.findings, self.documents, self.backup = set(), {}, None
        # The wall's material at each spot, and what was finished when each assignment was made.
        self.materials, self.assigned = dict.fromkeys(SPOTS_M, "metal"), {}

    def step(self):
        self.day += dt.timedelta(days=1)
        weights = {
            self.import_file: 4,
            self.undo_import: 1,
            self.record_offline: 8,
            self.sync: 4,
            self.edit_at_desk: 2,
            self.decide: 4,
            self.settle_conflict: 1,
            self.merge: 1,
            self.delete: 0.5,
            self.reverse_line: 0.5,
            self.edit_section: 1,
            self.assign: 1,
            self.plan: 2,
            self.move_plan_on: 2,
            self.back_up_or_restore: 0.7,
        }
        (action,) = self.random.choices([*weights], [*weights.values()])
        with suppress(*REFUSALS):
            action()
            self.done[action.__name__] += 1
        site.assessed()
        return action.__name__

    def any_of(self, rows):
        if not (rows := list(rows)):
            raise ValidationError("There is nothing to choose.")
        return self.random.choice(rows)

    def any_defect(self):
        return self.any_of(Defect.objects.order_by("pk"))

    def decided_on(self, defect):
        self.hazards.pop(defect.uuid, None)

    # Files

    def import_file(self):
        name = self.any_of(self.files)
        rows, reference = self.files[name], self.any_of("12345")
        earlier = rows.get(reference, {"spot": self.any_of(SPOTS_M), "width": 1000, "hazard": ""})
        change = self.any_of(
            [
                {},
                {"width": self.any_of(WIDTHS_MM)},
                {"hazard": "yes"},
                {"hazard": ""},
                {"on": self.day},
            ]
        )
        rows[reference] = earlier | change
        lines = [
            "id,barrier,lat,lon,code,width_mm,length_mm,centre_height_m,safety_hazard,repaired_on"
        ]
        for key, row in rows.items():
            point = site.point(row["spot"], 0)
            cells = (key, "W1", point.y, point.x, "A114", row["width"], 4000, 1.5, row["hazard"])
            lines.append(",".join(map(str, (*cells, row.get("on", "")))))
        (path := self.folder / name).write_text("\n".join(lines))
        was_hazard = set(Defect.objects.filter(safety_hazard=True))
        loading.load("defects", source := Source(path, Options(skip_bad_rows=True)))

        for defect in set(Defect.objects.filter(safety_hazard=True, repaired_on=None)) - was_hazard:
            self.hazards[defect.uuid].append((source.run, self.day))
        for key, row in rows.items():
            for defect in Defect.objects.filter(reference=key) if "on" in row else ():
                if all(day < row["on"] for _source, day in self.hazards[defect.uuid]):
                    self.excuse_if_closed(defect)

    def excuse_if_closed(self, defect):
        if Defect.objects.filter(pk=defect.pk).exclude(repaired_on=None).exists():
            self.decided_on(defect)

    def undo_import(self):
        run = self.any_of(filter(None, [undoing.latest()]))
        undoing.undo(run)
        for reports in self.hazards.values():
            reports[:] = [each for each in reports if each[0] != run.uuid]

    # Tablets

    def record_offline(self):
        tablet = self.any_of(self.tablets)
        tablet.start(self.day)
        is_hazard = self.random.random() < 0.4
        answer = self.any_of(
            ["new", "confirmed", "remeasured", "gone"] if tablet.defects else ["new"]
        )
        if answer == "new":
            tablet.log(uuid4(), self.any_of(SPOTS_M), self.any_of(WIDTHS_MM), is_hazard)
        else:
            tablet.answer(self.any_of(tablet.defects), answer, self.any_of(WIDTHS_MM), is_hazard)

    def sync(self, tablet=None):
        tablet = tablet or self.any_of(self.tablets)
        for record, day in tablet.send_all():
            if record["kind"] != "defect":
                continue
            self.findings.add((record["inspection"], record["subject"]))
            defect = Defect.objects.filter(uuid=record["subject"]).first()
            defect = defect and (defect.merged_into or defect)
            said = record.get("seen", {}) | record["values"]
            if record["finding"] == "gone":
                reports = self.hazards[defect.uuid] if defect else []
                if (
                    reports
                    and record["before"]["safety_hazard"]
                    and all(d < day for _, d in reports)
                ):
                    self.excuse_if_closed(defect)
            elif said["safety_hazard"]:
                assert defect, "a reported hazard is in the register"
                # A known hazard that was repaired after the inspector saw it is over.
                if not (defect.safety_hazard and defect.repaired_on and defect.repaired_on > day):
                    self.hazards[defect.uuid].append(("tablet", day))
        tablet.download()

    # The desk

    def edit_at_desk(self):
        defect = self.any_defect()
        values = self.any_of(
            [
                {"note": "x"},
                {"width_mm": self.any_of(WIDTHS_MM)},
                {"safety_hazard": not defect.safety_hazard},
            ]
        )
        services.save_defect(defect, values)
        if values.get("safety_hazard") and not defect.repaired_on:
            self.hazards[defect.uuid].append(("desk", self.day))
        elif "safety_hazard" in values:
            self.decided_on(defect)

    def decide(self):
        defect = self.any_defect()
        values = self.any_of(
            [
                {"priority": 4, "priority_reason": str(self.day)},
                {"state": "dismissed", "reason": "Accepted"},
                {"state": "dismissed", "reason": "False", "exists_on_site": False},
                {"repaired_on": self.day},
                {"state": "open", "reason": "After all"},
            ]
        )
        repairs.decide(defect, values)
        if values.get("state") != "open":
            self.decided_on(defect)

    def settle_conflict(self):
        if held := holding.waiting().first():
            assert not holding.take(held.about, self.engineer)
            return
        conflict, decision = self.any_of(conflicts.undecided()), self.any_of(Conflict.Decision)
        conflicts.decide(conflict.pk, decision, self.engineer)
        ends = conflict.values.get("safety_hazard") is False or conflict.values.get("repaired_on")
        if decision == Conflict.Decision.TAKEN and ends:
            self.decided_on(conflict.subject)

    def merge(self):
        result = self.any_of(Assessment.objects.exclude(duplicate_of=None).order_by("pk"))
        merging.merge(result.defect, into=result.duplicate_of)
        self.hazards[result.duplicate_of.uuid] += self.hazards.pop(result.defect.uuid, [])

    def delete(self):
        defect = self.any_defect()
        self.decided_on(defect)
        gone = {str(each.uuid) for each in (defect, *defect.merged.all())}
        inspections = {str(each.inspection.uuid) for each in defect.findings.all()}
        self.findings = {
            pair for pair in self.findings if pair[1] not in gone and pair[0] not in inspections
        }
        defect.delete()

    def reverse_line(self):
        wall = Barrier.objects.get()
        services.save_barrier(wall, {"geometry": wall.geometry.reverse()})

    def edit_section(self):
        wall, spot_m = Barrier.objects.get(), self.any_of(SPOTS_M)
        station_m = round(wall.alignment.locate(site.point(spot_m, 0))[0])
        others = [each for each in wall.sections if abs(each["start_m"] - station_m) > 20]
        material = self.any_of(["metal", "wood", "concrete"])
        section = {"start_m": station_m - 10, "end_m": station_m + 10, "material": material}
        services.save_barrier(wall, {"sections": [*others, section]})
        self.materials[spot_m] = material

    def assign(self):
        """The histories lie in the past, so the assignment is dated back to their first day."""
        values = {"inspector": self.any_of(self.tablets).user, "due_on": dt.date.max}
        result = assigning.assign({Barrier.objects.get().pk: "routine"}, values, self.engineer)
        for each in result.settled:
            Assignment.objects.filter(pk=each.pk).update(assigned_on=FIRST_DAY)
            self.assigned.setdefault(each.uuid, inspected())

    def plan(self):
        """Approves an earlier draft if there is one, whatever has happened since."""
        if not (draft := Plan.objects.filter(status="draft").first()):
            values = {"name": str(self.day), "budget": Decimal(self.any_of([3500, 20_000]))}
            planning.save(Plan(created_by=self.engineer), values)
            computing.compute_next()
            draft = Plan.objects.get(status="draft")
            if self.random.random() < 0.3:
                return
        try:
            plan = planning.approve(draft, self.engineer)
        except planning.PlanError:
            planning.delete(draft)
            raise
        self.documents[plan.uuid] = documents_of(plan)

    def move_plan_on(self):
        plan = self.any_of(Plan.objects.filter(status="approved"))
        action = self.any_of(["ordered", "repaired", "undo", "withdraw"])
        if action == "withdraw":
            plan = planning.withdraw(plan, self.engineer, "No money", cancel_orders=True)
            self.documents[plan.uuid] = documents_of(plan)
        elif action == "undo":
            steps.undo(plan)
        else:
            steps.advance(plan, action, day=self.day if action == "repaired" else None)
            for item in plan.items.exclude(defect=None):
                if item.values["safety_hazard"] or not item.defect.lapses.exists():
                    self.excuse_if_closed(item.defect)

    def back_up_or_restore(self):
        path = self.folder / "backup.zip"
        if self.backup is None:
            backups.save(path)
            self.backup = copy.deepcopy({name: getattr(self, name) for name in EXPECTED})
            return
        backups.restore(path, prepare=lambda: None)
        vars(self).update(self.backup, backup=None)
        self.done["restore"] += 1
        for tablet in self.tablets:
            self.sync(tablet)
        site.assessed()  # A plan that follows at once would wait for this.

    # What must hold

    def check(self):
        for uuid in (uuid for uuid, reports in self.hazards.items() if reports):
            assert Assessment.objects.get(defect__uuid=uuid).priority == 1, "a hazard is hidden"

        stored = Finding.objects.values_list("inspection__uuid", flat=True)
        waiting = HeldRecord.objects.filter(decision="").values_list("record", flat=True)
        for inspection in {each for each, _defect in self.findings} - set(map(str, stored)):
            assert any(inspection in record for record in waiting), "a finding has vanished"

        counted = Defect.objects.filter(assessment__impact__gt=0)
        assert_one_for_each_spot(counted, "an opening counts twice")
        items = PlanItem.objects.filter(is_binding=True, cost__gt=0, defect__repaired_on=None)
        is_first_time = ~Q(defect__lapses__kind="repair")
        paid = items.filter(is_first_time, defect__repair__state__in=("planned", "ordered"))
        assert_one_for_each_spot([each.defect for each in paid], "an opening is paid for twice")

        wall = Barrier.objects.get()
        for spot_m, material in self.materials.items():
            station_m = wall.alignment.locate(site.point(spot_m, 0))[0]
            assert wall.at(station_m).material_id == material, "a section has moved"
        done = {uuid for uuid, before in self.assigned.items() if inspected() - before}
        assert {each.uuid for each in Assignment.objects.done()} == done, "an old walk counts"

    def check_documents(self):
        for uuid, then in self.documents.items():
            assert documents_of(Plan.objects.get(uuid=uuid)) == then, "a document has changed"


def inspected():
    return set(Inspection.objects.values_list("uuid", flat=True))


def assert_one_for_each_spot(defects, fault):
    spots = [round(each.geometry.x, 5) for each in defects]
    assert len(spots) == len(set(spots)), fault


def documents_of(plan):
    documents = [plan_report.build(plan), work_order.build(plan, plan.items.all())]
    return [
        [each.title, *(drawn(b.drawing) if isinstance(b, Figure) else b for b in each.blocks)]
        for each in documents
    ]


def drawn(drawing):
    return [shape.getBounds() for shape in drawing.contents]
