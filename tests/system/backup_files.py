import json
import zipfile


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
