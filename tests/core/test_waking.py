from types import SimpleNamespace

import pytest
from django.db import transaction
from kombu.exceptions import OperationalError

from core import waking

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture
def task():
    sent = []
    return SimpleNamespace(name="task", delay=lambda: sent.append(True), sent=sent)


def test_each_transaction_sends_one_message(task):
    for expected in (1, 2):
        with transaction.atomic():
            waking.wake_on_commit(task)
            waking.wake_on_commit(task)
        assert len(task.sent) == expected


def test_a_rolled_back_savepoint_does_not_swallow_a_later_message(task):
    with transaction.atomic():
        with transaction.atomic():
            waking.wake_on_commit(task)
            transaction.set_rollback(True)
        waking.wake_on_commit(task)
    assert len(task.sent) == 1


def test_a_broker_that_is_down_is_only_logged(caplog):
    def delay():
        raise OperationalError("refused")

    waking.wake(SimpleNamespace(delay=delay))
    assert "the next sweep steps in: refused" in caplog.text
