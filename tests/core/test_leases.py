import datetime as dt
import time

import pytest
from django.utils import timezone

from plans.models import Plan


@pytest.fixture
def work(user):
    return [Plan.objects.create(name=name, budget=1, created_by=user("authority")) for name in "ab"]


def test_each_row_goes_to_one_worker_and_the_oldest_first(work):
    leases = [Plan.objects.claim_first() for _worker in range(3)]
    assert [list(lease.rows()) for lease in leases] == [work[:1], work[1:], []]
    assert not leases[2]


def test_another_takes_over_when_a_lease_has_run_out(work):
    Plan.objects.all().claim()
    Plan.objects.filter(name="b").update(claimed_until=timezone.now() - dt.timedelta(seconds=1))
    assert list(Plan.objects.claim_first().rows()) == work[1:]


def test_a_changed_row_is_free_at_once_and_its_old_lease_is_not_renewed(work):
    lease = Plan.objects.all().claim()
    Plan.objects.filter(name="a").void_leases(budget=2)
    lease.renew()
    assert list(lease.rows()) == work[1:]
    assert list(Plan.objects.unclaimed()) == work[:1]


@pytest.mark.django_db(transaction=True)
def test_a_living_worker_renews_its_lease(work, settings, monkeypatch):
    settings.LEASE_S, renewals = 0.05, []
    lease = Plan.objects.claim_first()
    first_end = lease.rows().get().claimed_until
    renew = type(lease).renew
    monkeypatch.setattr(type(lease), "renew", lambda self: renewals.append(renew(self)))
    with lease.kept_alive():
        for _try in range(3000):
            if renewals:
                break
            time.sleep(0.01)
        monkeypatch.setattr(type(lease), "renew", lambda self: None)
    assert lease.rows().get().claimed_until > first_end
