import json
import zipfile

MOVED_TO_PLANS = {"plan", "planitem", "pin", "rate", "planningsettings"}


def tables(path):
    """Each table's rows by their fields' names, and the photos."""
    with zipfile.ZipFile(path) as archive:
        listed = json.loads(archive.read("manifest.json"))["tables"]
        found = {
            label: [
                dict(zip(table["fields"], json.loads(line), strict=True))
                for line in archive.open(f"tables/{label}.jsonl")
            ]
            for label, table in listed.items()
        }
        return found | {
            name: [{"bytes": archive.read(name)}]
            for name in archive.namelist()
            if name.startswith("photos/")
        }


def present_label(label):
    app, _, model = label.partition(".")
    return f"plans.{model}" if app == "priorities" and model in MOVED_TO_PLANS else label


def cut_to(new, old):
    """`new` without the members that were added since `old`."""
    if isinstance(old, dict) and isinstance(new, dict):
        return {key: cut_to(new[key], value) for key, value in old.items() if key in new}
    if isinstance(old, list) and isinstance(new, list):
        return [cut_to(*pair) for pair in zip(new, old, strict=False)]
    return new


def materials_of(old, new):
    """The rows of `new` whose keys `old` has. A later catalogue may know more materials."""
    return [row for row in new if row["key"] in {each["key"] for each in old}]


def assert_rows_are_whole(here, backup):
    here.run("backup", "again.zip")
    again = tables(here.folder / "again.zip")
    for label, rows in tables(backup).items():
        if label == "catalog.damagetype":
            continue  # Its rows come with the program.
        if label == "catalog.material":
            again[label] = materials_of(rows, again[label])
        if label == "admin.logentry":
            rows = [row | {"content_type": present_label(row["content_type"])} for row in rows]
        assert cut_to(again[present_label(label)], rows) == rows, label
