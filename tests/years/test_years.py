"""Set TEST_SEEDS to a larger number to search further."""

import os
import random

import pytest

from tests import site
from tests.years.world import World

STEPS = 90


@pytest.mark.parametrize("seed", range(int(os.environ.get("TEST_SEEDS", 3))))
def test_nothing_is_hidden_lost_or_counted_twice(
    transactional_db, api, user, tmp_path, settings, seed
):
    settings.DATA_DIR = tmp_path
    wall = site.barrier()
    site.zone()
    tablets = [(api(role), user(role), wall) for role in ("inspector", "admin")]
    world, story = World(random.Random(seed), tmp_path, tablets, user("authority")), []
    for number in range(STEPS):
        if number in (30, 60):
            world.back_up_or_restore()
        story.append(world.step())
        try:
            world.check()
        except AssertionError as error:
            error.add_note(" ".join(story))
            raise
    world.check_documents()
    assert all(world.done[name] for name in ("import_file", "sync", "decide", "restore"))
