"""How large an input may be. docs/files.md repeats these."""

FILE_BYTES = 500 * 2**20
UNPACKED_BYTES = 1000 * 2**20
FILES_IN_AN_ARCHIVE = 1000
ROWS = 1_000_000
COLUMNS = 500
VERTICES_IN_A_SHAPE = 500_000
VERTICES = 30_000_000
PHOTO_PIXELS = 64_000_000
# All of the files of one set of nine impulse responses.
RECORDING_BYTES = 32 * 2**20
