from django.urls import path

from desk.views import (
    assignments,
    buildings,
    defects,
    inspections,
    listing,
    noise_maps,
    plan_steps,
    plans,
    programme,
    reviews,
)

app_name = "priorities"  # Programs reverse these routes under this name.

_PDF = {"as_pdf": True}

urlpatterns = [
    path("", listing.priority_list, name="list"),
    path("overview/", listing.overview_page, name="overview"),
    path("map/", listing.map_layers, name="map"),
    path("defects/<uuid:uuid>/", defects.defect_page, name="defect"),
    path("defects/<uuid:uuid>/decide/", defects.decide, name="decide"),
    path("defects/<uuid:uuid>/noise-map/", noise_maps.page, name="noise_map"),
    path("defects/<uuid:uuid>/noise-map.pdf", noise_maps.pdf, name="noise_map_pdf"),
    path("buildings/<int:key>/", buildings.sheet, name="building"),
    path("buildings/<int:key>.pdf", buildings.sheet, _PDF, name="building_pdf"),
    path("buildings/<int:key>/room/", buildings.edit_room, name="room"),
    path("plans/", plans.plan_list, name="plans"),
    path("plans/new/", plans.edit, name="new_plan"),
    path("plans/<uuid:uuid>/", plans.plan_page, name="plan"),
    path("plans/<uuid:uuid>.pdf", plans.pdf, name="plan_pdf"),
    path("plans/<uuid:uuid>/edit/", plans.edit, name="edit_plan"),
    path("plans/<uuid:uuid>/act/", plans.act, name="act_on_plan"),
    path("plans/<uuid:uuid>/repaired/", plan_steps.mark_repaired, name="plan_repaired"),
    path("plans/<uuid:uuid>/withdraw/", plan_steps.withdraw, name="withdraw_plan"),
    path("plans/<uuid:uuid>/take-out/<uuid:defect>/", plan_steps.withdraw, name="take_out"),
    path("lapses/", reviews.lapse_list, name="lapses"),
    path("lapses/<int:key>/", reviews.answer_lapse, name="answer_lapse"),
    path("duplicates/", reviews.duplicate_list, name="duplicates"),
    path("duplicates/decide/", reviews.decide_pair, name="decide_pair"),
    path("rates/", plans.rate_page, name="rates"),
    path("inspections/", inspections.inspection_list, name="inspections"),
    path("inspections/due/", programme.due_list, name="programme"),
    path("inspections/cycles/edit/", programme.edit_cycles, name="cycles"),
    path("inspections/assignments/", assignments.assignment_list, name="assignments"),
    path("inspections/assignments/new/", programme.assign, name="assign"),
    path("inspections/assignments/edit/", assignments.change, name="change_assignments"),
    path("inspections/new/", inspections.add_inspection, name="add_inspection"),
    path("inspections/<uuid:uuid>/edit/", inspections.edit_inspection, name="edit_inspection"),
    path("inspections/<uuid:uuid>/", inspections.inspection_report, name="inspection"),
    path("inspections/<uuid:uuid>.pdf", inspections.inspection_report, _PDF, name="inspection_pdf"),
]
