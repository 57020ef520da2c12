"""The product's settings, kept away from any real installation on this machine."""

import atexit
import os
import shutil
import tempfile
import uuid

for name in list(os.environ):
    if name.startswith("NOISEWALL_") or name in ("DATABASE_URL", "REDIS_URL"):
        del os.environ[name]
os.environ["NOISEWALL_DATA_DIR"] = tempfile.mkdtemp(prefix="noisewall-tests-")
atexit.register(shutil.rmtree, os.environ["NOISEWALL_DATA_DIR"], ignore_errors=True)
if os.environ.get("TEST_DATABASE") == "postgres":
    os.environ["DATABASE_URL"] = os.environ["TEST_POSTGRES_URL"]

from config.settings import *  # noqa: E402, F403

if os.environ.get("TEST_DATABASE") == "postgres":
    # Each worker has a database of its own, also when several runs share the server.
    DATABASES["default"]["TEST"] = {"NAME": f"noisewall_test_{uuid.uuid4().hex}"}  # noqa: F405

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
