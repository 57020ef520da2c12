"""A wall's reflection loss, from its rating or from its surface's impedance."""

from typing import Any

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from rest_framework import serializers

from acoustics import absorption
from catalog.calculators.fields import Question, number, numbers, optional, result
from core import limits

CLASS_NAMES = {
    "reflecting": gettext_lazy("Not absorbing"),
    "absorbing": gettext_lazy("Absorbing"),
    "highly_absorbing": gettext_lazy("Highly absorbing"),
    "most_absorbing": gettext_lazy("Most absorbing"),
}


class AbsorptionSerializer(Question):
    impedance = numbers(
        limits.Between(-10_000, 10_000), 2, 2, required=False, help_text="[re, im], divided by ρc"
    )
    dl_alpha_db = optional(limits.DL_ALPHA_DB)
    absorption_group = serializers.ChoiceField(
        list(absorption.GROUPS_DB),
        required=False,
        allow_null=True,
        help_text="Of ZTV-Lsw 06, in place of dl_alpha_db. It stands for the group's least value.",
    )
    dl_ri_db = number(
        limits.DL_RI_DB,
        required=False,
        allow_null=True,
        help_text="As measured on the intact face. It replaces the one derived from DLα.",
    )
    lost_share = optional(limits.Between(0, 1))
    uncertainty_db = optional(limits.UNCERTAINTY_DB)
    wall_height_m = optional(limits.WALL_HEIGHT_M)
    wall_distance_m = optional(limits.Between(0.5, 1000))

    def errors_in(self, given: dict[str, Any]) -> dict[str, str]:
        group, rating_db = given.get("absorption_group"), given.get("dl_alpha_db")
        if group and rating_db is not None and absorption.group_of(rating_db) != group:
            return {"absorption_group": _("The DLα that is given belongs to another group.")}
        if "impedance" not in given:
            return {} if group or "dl_ri_db" in given else self.missing(given, "dl_alpha_db")
        return (
            {"impedance": _("Its real part cannot be negative.")}
            if given["impedance"][0] < 0
            else {}
        )


class AbsorptionResultSerializer(serializers.Serializer[Any]):
    alpha_normal = result()
    alpha_diffuse = result()
    dl_alpha_db = result()
    absorption_group = serializers.CharField(allow_null=True)
    dl_ri_db = serializers.FloatField(help_text="Before the uncertainty is taken off.")
    reflection_class = serializers.CharField()
    reflection_loss_db = result()
    warnings = serializers.ListField(child=serializers.CharField())


def compute(given: dict[str, Any]) -> dict[str, Any]:
    answer: dict[str, Any] = {}
    if "impedance" in given:
        impedance = complex(*given["impedance"])
        answer["alpha_normal"] = absorption.coefficient(impedance, np.ones(1))[0]
        answer["alpha_diffuse"] = absorption.diffuse_coefficient(impedance)
    rating_db: Any = given.get(
        "dl_alpha_db", absorption.GROUPS_DB.get(given.get("absorption_group", ""))
    )
    if rating_db is None and "impedance" in given:
        rating_db = absorption.rating_db(answer["alpha_diffuse"])
    is_measured, lost_share = "dl_ri_db" in given, given.get("lost_share", 0)
    if is_measured:
        index_db = absorption.with_loss_db(given["dl_ri_db"], lost_share)
    else:
        index_db = absorption.reflection_index_db(rating_db, lost_share)
    name, loss_db = absorption.classify(index_db, given.get("uncertainty_db", 0))
    warnings = []
    if not is_measured and rating_db > absorption.MOST_RATING_DB:
        warnings.append(_("Above a DLα of about 10 dB, the reflection index is an extrapolation."))
    if (
        given.get("wall_height_m", 0) / given.get("wall_distance_m", np.inf)
        >= absorption.REVERBERANT_FROM
    ):
        warnings.append(
            _(
                "Between walls this high and close, sound reverberates. One reflection "
                "understates it."
            )
        )
    return answer | {
        "dl_alpha_db": rating_db,
        "absorption_group": None if rating_db is None else absorption.group_of(rating_db),
        "dl_ri_db": index_db,
        "reflection_class": name,
        "reflection_loss_db": loss_db,
        "warnings": warnings,
    }


def described(answer: dict[str, Any]) -> str:
    text = _("%(name)s: reflection index %(index)s dB, reflection loss %(loss)s dB")
    index, loss = (limits.shown(answer[name], 1) for name in ("dl_ri_db", "reflection_loss_db"))
    return text % {"name": CLASS_NAMES[answer["reflection_class"]], "index": index, "loss": loss}
