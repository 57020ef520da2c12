from pathlib import Path

RELEASES = sorted(Path(__file__).parent.glob("format-*"))
