import dataclasses
from collections import defaultdict
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from core import limits as wall_limits
from core.forms import NumberField
from exchange import limits
from exchange.formats.terrain.survey import UNITS_M
from exchange.options import Options
from operations.imports import jobs, loading, osm
from operations.imports.models import Job, Kind, Mapping
from zoning.models import Building, Use

_ABOUT_IDS = ("id_prefix", "same_ids")
_UNITS = ("mm", "cm", "m")


class _FilesInput(forms.FileInput):
    allow_multiple_selected = True


class FilesField(forms.Field):
    widget = _FilesInput

    def to_python(self, files: Any) -> list[Any]:
        if sum(each.size for each in files or []) > limits.FILE_BYTES:
            raise ValidationError(
                _("This is larger than %(size)s MB. Split the file.")
                % {"size": limits.FILE_BYTES >> 20}
            )
        return list(files or [])


class UploadForm(forms.Form):
    kind = forms.ChoiceField(label=_("The file holds"), choices=Kind)
    files = FilesField(label=_("File"))  # type: ignore[assignment]
    roads = FilesField(
        label=_("Roads, for barriers"),
        required=False,
        help_text=_("Optional centre lines. They are stored, and give each wall its road side."),
    )
    mapping = forms.ModelChoiceField(
        Mapping.objects.all(), label=_("Saved mapping"), required=False
    )

    def limit_to(self, kinds: list[Kind]) -> None:
        self.fields["kind"].choices = [(each.value, each.label) for each in kinds]  # type: ignore[attr-defined]
        self.fields["mapping"].queryset = Mapping.objects.filter(kind__in=kinds)  # type: ignore[attr-defined]
        if Kind.BARRIERS not in kinds:
            del self.fields["roads"]

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        for name in ("roads",) if given.get("kind") == Kind.TERRAIN else ("files", "roads"):
            if given.get(name) and not jobs.main_file(given[name]):
                self.add_error(name, _("Choose one file, or all parts of one Shapefile."))
        if given.get("mapping") and given["mapping"].kind != given.get("kind"):
            self.add_error("mapping", _("This mapping is for another kind of file."))
        if given.get("roads") and given.get("kind") != Kind.BARRIERS:
            self.add_error("roads", _("Roads go with barriers only."))
        return given


class OptionsForm(forms.Form):
    """Shows how the file was read last, and lets the user say otherwise."""

    layer = forms.ChoiceField(label=_("Layer in the file"), required=False)
    crs = forms.CharField(
        label=_("Coordinate system"),
        required=False,
        max_length=100,
        help_text=_("Only if the file's is missing or wrong, such as EPSG:25832."),
    )
    encoding = forms.ChoiceField(
        label=_("Encoding"),
        required=False,
        choices=[
            ("", _("Automatic")),
            *((each, each) for each in ("utf-8", "cp1252", "cp1250", "cp850")),
        ],
    )
    default_height_m = NumberField(
        wall_limits.WALL_HEIGHT_M,
        label=_("Height of walls that have none (m)"),
        required=False,
        help_text=_("It is marked as assumed."),
    )
    codes = forms.ChoiceField(
        label=_("The numbers 110 and 120 are"),
        required=False,
        choices={"": _("Automatic"), "marcocci": _("MARCOCCI codes"), "types": _("Acoustic types")},
    )
    name = forms.CharField(
        label=_("Name of the map layer"),
        required=False,
        max_length=200,
        help_text=_("A layer of this name is replaced. Leave it empty to go by the file's name."),
    )
    id_prefix = forms.CharField(
        label=_("They are new: put this before every id"),
        required=False,
        max_length=40,
        help_text=_("Such as 2026-12/. What is stored stays as it is."),
    )
    same_ids = forms.BooleanField(
        label=_("They are the same: change what is stored"), required=False
    )
    swap_axes = forms.BooleanField(label=_("Swap the axes"), required=False)
    skip_bad_rows = forms.BooleanField(label=_("Skip the rows that have problems"), required=False)

    def __init__(self, data: Any, job: Job) -> None:
        self.job, report = job, job.report
        super().__init__(data, initial=job.options | {"layer": report["layer"]})
        self.fields["layer"].choices = [(name, name) for name in report["layers"]]  # type: ignore[attr-defined]
        if not report["layer"]:
            self.fields["layer"].choices = [("", "–"), *self.fields["layer"].choices]  # type: ignore[attr-defined]
        applies = {
            "layer": len(report["layers"]) > 1,
            "default_height_m": job.kind in (Kind.BARRIERS, Kind.OSM),
            "codes": job.kind == Kind.DEFECTS,
            "name": job.kind in (Kind.ZONES, Kind.BUILDINGS, Kind.ROADS, Kind.OSM, Kind.TERRAIN),
            **dict.fromkeys(
                _ABOUT_IDS, job.kind in (Kind.BARRIERS, Kind.DEFECTS) or report.get("has_clashes")
            ),
            **dict.fromkeys(("crs", "swap_axes"), job.kind != Kind.OSM),
            "encoding": job.kind not in (Kind.OSM, Kind.TERRAIN),
        }
        self.fields = {
            name: field for name, field in self.fields.items() if applies.get(name, True)
        }
        if job.kind == Kind.TERRAIN:
            self._adapt_to_terrain()
        self._add_columns()
        self._add_classes()
        self._add_questions()

    def _adapt_to_terrain(self) -> None:
        self.fields["skip_bad_rows"].label = _("Skip the files that have problems")
        self.fields["unit.height"] = forms.ChoiceField(
            label=_("Unit of the heights"),
            choices=[("", _("Automatic")), *zip(UNITS_M, UNITS_M, strict=True)],
            required=False,
            initial=self.job.options.get("units", {}).get("height", ""),
        )

    def _add_columns(self) -> None:
        report, options = self.job.report, Options(**self.job.options)
        if not (report["headers"] and (vocabulary := loading.VOCABULARIES.get(self.job.kind))):
            return
        headers = [
            (name, f"{name} ({sample})" if sample else name) for name, sample in report["headers"]
        ]
        for name in vocabulary.names:
            self.fields[f"column.{name}"] = forms.ChoiceField(
                label=vocabulary.label(name),
                choices=[("", "–"), *headers],
                required=False,
                initial=report["fields"].get(name, ""),
            )
        for name in report.get("unitless", {}):
            self.fields[f"unit.{name}"] = forms.ChoiceField(
                label=_('Unit of "%(header)s"') % {"header": report["fields"][name]},
                choices=[("", _("Not stated")), *zip(_UNITS, _UNITS, strict=True)],
                required=False,
                initial=options.units.get(name, ""),
            )
        for index, header in enumerate(self._doubtful()):
            self.fields[f"doubtful.{index}"] = forms.ChoiceField(
                label=_('The column "%(header)s" holds') % {"header": header},
                choices=[
                    ("", "–"),
                    ("ignore", _("Nothing that matters: leave it out")),
                    *((name, vocabulary.label(name)) for name in vocabulary.names),
                ],
                required=False,
                initial="ignore" if header in options.ignored else "",
            )

    def _add_classes(self) -> None:
        kinds = [each for each in Building.Kind.choices if each[0] != Building.Kind.UNKNOWN]
        for index, (value, count) in enumerate(self.job.report["unknown"]):
            is_building = self.job.kind == Kind.BUILDINGS or value.startswith("building=")
            first = (
                [("", _("The class of its zone")), *kinds] if is_building else [("", _("No zone"))]
            )
            self.fields[f"class.{index}"] = forms.ChoiceField(
                label=f"{value.removeprefix('use=') or '–'} ({count})",
                choices=[*first, *Use.choices],
                required=False,
                initial=self.job.options.get("classes", {}).get(value, ""),
            )

    def _add_questions(self) -> None:
        job = self.job
        for kind in osm.KINDS if job.kind == Kind.OSM else ():
            self.fields[f"part.{kind}"] = forms.BooleanField(
                label=kind.label, required=False, initial=kind not in job.options.get("without", ())
            )
        for index, (name, count) in enumerate(job.report.get("overlaps", {}).items()):
            label = _('The layer "%(name)s": the file overlaps %(count)s of its shapes')
            if job.kind == Kind.TERRAIN:
                label = _('The finer layer "%(name)s", which counts where both have heights')
            self.fields[f"overlap.{index}"] = forms.ChoiceField(
                label=label % {"name": name, "count": count},
                choices={
                    "": "–",
                    "replace": _("Replace that whole layer"),
                    "keep": _("Keep both"),
                },
                required=False,
                initial=job.options.get("overlaps", {}).get(name, ""),
            )

    def _doubtful(self) -> list[str]:
        return list(self.job.report.get("doubtful", []))

    def _answers(self, group: str) -> dict[str, Any]:
        given = self.cleaned_data
        return {
            name.partition(".")[2]: given[name] for name in given if name.startswith(f"{group}.")
        }

    def groups(self) -> dict[str, list[forms.BoundField]]:
        found = defaultdict[str, list[forms.BoundField]](list)
        for field in self:
            group = field.name.partition(".")[0] if "." in field.name else "general"
            group = "ids" if field.name in _ABOUT_IDS else group
            is_spare = group == "column" and not field.value() and len(found["column"]) >= 3
            found["spare" if is_spare else group].append(field)
        return dict(found)

    def options(self) -> dict[str, Any]:
        given, earlier = self.cleaned_data, Options(**self.job.options)
        general = {name: value for name, value in given.items() if "." not in name}
        columns = {
            name.partition(".")[2]: given[name]
            for name in self.changed_data
            if name.startswith("column.")
        }
        decided = dict(zip(self._doubtful(), self._answers("doubtful").values(), strict=False))
        columns |= {name: header for header, name in decided.items() if name not in ("", "ignore")}
        ignored = [header for header in earlier.ignored if header not in decided]
        ignored += (header for header, name in decided.items() if name == "ignore")
        classes = {
            value: given[f"class.{index}"]
            for index, (value, _count) in enumerate(self.job.report["unknown"])
        }
        names = enumerate(self.job.report.get("overlaps", {}))
        overlaps = {name: given[f"overlap.{index}"] for index, name in names}
        options = dataclasses.replace(
            earlier,
            **general,
            ignored=ignored,
            units={
                name: unit for name, unit in (earlier.units | self._answers("unit")).items() if unit
            },
            without=[kind for kind, is_taken in self._answers("part").items() if not is_taken],
            overlaps={name: choice for name, choice in overlaps.items() if choice},
            columns={} if "layer" in self.changed_data else earlier.columns | columns,
            classes={value: use for value, use in (earlier.classes | classes).items() if use},
        )
        return dataclasses.asdict(options)
