"""One settings module for both ways of running. docs/operation.md lists the variables."""

import re
from datetime import timedelta
from importlib import metadata
from pathlib import Path
from urllib.parse import urlsplit

import django_stubs_ext
import environ
from django.core.exceptions import ImproperlyConfigured

from core import data_folder

django_stubs_ext.monkeypatch()
env = environ.Env()

DATA_DIR = data_folder.prepare()
_PACKAGE_DIR = Path(__file__).resolve().parent
# A wheel carries templates, static files and translations inside this package.
ASSETS_DIR = _PACKAGE_DIR / "assets" if (_PACKAGE_DIR / "assets").exists() else _PACKAGE_DIR.parent

DEBUG = env.bool("NOISEWALL_DEBUG", default=False)
SECRET_KEY = env.str("NOISEWALL_SECRET_KEY", default="") or data_folder.secret_key(DATA_DIR)
IS_DEMO = env.bool("NOISEWALL_DEMO", default=False)

INSTALLED_APPS = [
    "config.apps.ProjectConfig",
    "operations.accounts",
    "operations.imports",
    "desk",
    "priorities",
    "plans",
    "inspections",
    "zoning",
    "roads",
    "catalog",
    "config.apps.AdminConfig",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "axes",
    "django_filters",
    "django_htmx",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "rest_framework",
    "simple_history",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.middleware.gzip.GZipMiddleware",
    "django.middleware.http.ConditionalGetMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "operations.accounts.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "simple_history.middleware.HistoryRequestMiddleware",
    "axes.middleware.AxesMiddleware",
]

ROOT_URLCONF = "config.urls"
WSGI_APPLICATION = "config.wsgi.application"

# Database and tasks

DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
if env.str("DATABASE_URL", default=""):
    DATABASES = {"default": env.db("DATABASE_URL")}
    if DATABASES["default"].get("ENGINE") != "django.db.backends.postgresql":
        raise ImproperlyConfigured("DATABASE_URL must name PostgreSQL: postgres://user@host/name")
    DATABASES["default"] |= {"CONN_MAX_AGE": 60, "CONN_HEALTH_CHECKS": True}
else:
    DATABASES = {
        "default": {
            "ENGINE": "django.db.backends.sqlite3",
            "NAME": DATA_DIR / "noisewall.sqlite3",
            "CONN_MAX_AGE": 600,
            "OPTIONS": {
                "init_command": (
                    "PRAGMA journal_mode=WAL; PRAGMA journal_size_limit=64000000;"
                    "PRAGMA cache_size=-32000"
                ),
                "transaction_mode": "IMMEDIATE",
                "timeout": 30,
            },
        }
    }

REDIS_URL = env.str("REDIS_URL", default="")
CELERY_BROKER_URL = REDIS_URL or "memory://"
CELERY_TASK_IGNORE_RESULT = True
CELERY_WORKER_HIJACK_ROOT_LOGGER = False
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
# Saving must not wait for a broker that is down. The sweep makes up for the lost message.
CELERY_TASK_PUBLISH_RETRY = False
CELERY_BROKER_TRANSPORT_OPTIONS = {
    "max_retries": 0,
    "socket_connect_timeout": 1,
    # With it, a worker that holds a message when Redis goes away dies while putting that back.
    "ack_emulation": False,
}
CELERY_BEAT_SCHEDULE_FILENAME = str(DATA_DIR / "beat-schedule")
# How long a dead worker's work stays blocked, and how often beat looks for work nobody asked for.
LEASE_S = env.float("NOISEWALL_LEASE_S", default=30)
_SWEEP_S = env.float("NOISEWALL_SWEEP_S", default=5 if REDIS_URL else 2)
if not all(0.05 <= seconds <= 86_400 for seconds in (LEASE_S, _SWEEP_S)):
    raise ImproperlyConfigured("NOISEWALL_LEASE_S and NOISEWALL_SWEEP_S take 0.05 to 86400 seconds")
CELERY_BEAT_SCHEDULE = {
    task: {"task": task, "schedule": seconds, "options": {"expires": 60}}
    for task, seconds in {
        "priorities.tasks.assess_stale": _SWEEP_S,
        "priorities.tasks.check_sureness": _SWEEP_S,
        "priorities.tasks.compute_site_figures": _SWEEP_S,
        "priorities.tasks.compute_noise_maps": _SWEEP_S,
        "priorities.tasks.compute_plans": _SWEEP_S,
        "priorities.tasks.number_changes": 60,
        "config.imports.tasks.run_imports": _SWEEP_S,
    }.items()
}

# Addresses and HTTPS

PUBLIC_URL = env.str("NOISEWALL_URL", default="").rstrip("/")
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *env.list("NOISEWALL_HOSTS", default=[])]
if PUBLIC_URL:
    if not re.fullmatch(r"https?://[^/\s]+", PUBLIC_URL):
        raise ImproperlyConfigured("NOISEWALL_URL must look like https://walls.example.org")
    ALLOWED_HOSTS.append(re.sub(r":\d+$", "", urlsplit(PUBLIC_URL).netloc))
    CSRF_TRUSTED_ORIGINS = [PUBLIC_URL]
BEHIND_HTTPS_PROXY = PUBLIC_URL.startswith("https://")
if BEHIND_HTTPS_PROXY:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_REDIRECT_EXEMPT = [r"^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = True
# Whether a domain goes on the browsers' preload list is for its owner to decide.
SILENCED_SYSTEM_CHECKS = ["security.W021"]

MAP_TILE_URL = env.str("NOISEWALL_TILE_URL", default="")
MAP_TILE_ATTRIBUTION = env.str("NOISEWALL_TILE_ATTRIBUTION", default="")
_TILE_ORIGINS = re.findall(r"^https?://[^/]+", MAP_TILE_URL.replace("{s}", "*"))
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": ["'self'"],
        "img-src": ["'self'", "data:", "blob:", *_TILE_ORIGINS],
        "base-uri": ["'none'"],
        "form-action": ["'self'"],
        "frame-ancestors": ["'none'"],
    }
}

# A record from a tablet can carry a photo.
DATA_UPLOAD_MAX_MEMORY_SIZE = 16 * 2**20
# Terrain comes in tiles. Each upload stays open, and 1024 open files are a usual limit.
DATA_UPLOAD_MAX_NUMBER_FILES = 500

# Accounts

AUTH_USER_MODEL = "accounts.User"
# Stored logins name their backend by this path, so it stays. It leads to operations.accounts.
LOGIN_BACKEND = "config.accounts.roles.Backend"
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", LOGIN_BACKEND]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
LOGIN_URL = LOGOUT_REDIRECT_URL = "login"
LOGIN_REDIRECT_URL = "priorities:list"

AXES_FAILURE_LIMIT = 10
AXES_COOLOFF_TIME = timedelta(minutes=10)
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_LOCKOUT_TEMPLATE = "registration/locked.html"
AXES_RESET_ON_SUCCESS = True
AXES_ENABLE_ADMIN = AXES_VERBOSE = False
AXES_DISABLE_ACCESS_LOG = True

# Pages

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "django.template.context_processors.i18n",
                "django.template.context_processors.request",
                "config.views.site_context",
            ]
        },
    }
]

STATIC_URL = "/static/"
# Of django-leaflet only the static files are used. Installed as an app, it would need GDAL.
_LEAFLET_DIR = Path(str(metadata.distribution("django-leaflet").locate_file("leaflet/static")))
STATICFILES_DIRS = [ASSETS_DIR / "static", _LEAFLET_DIR]
WHITENOISE_USE_FINDERS = True  # No collectstatic step.
WHITENOISE_MAX_AGE = 0  # File names carry no hash, so browsers revalidate after an upgrade.

LANGUAGE_CODE = env.str("NOISEWALL_LANGUAGE", default="en")
LANGUAGES = [("de", "Deutsch"), ("en", "English")]
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
FORMAT_MODULE_PATH = "config.formats"
LOCALE_PATHS = [ASSETS_DIR / "locale"]
TIME_ZONE = env.str("NOISEWALL_TIME_ZONE", default="Europe/Berlin")

# API

API_CALLS_PER_MINUTE = env.int("NOISEWALL_API_CALLS_PER_MINUTE", default=3000)
REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "operations.accounts.authentication.BearerAuthentication",
        "operations.accounts.authentication.TokenAsPassword",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["config.api.permissions.RolePermissions"],
    "DEFAULT_THROTTLE_CLASSES": ["config.api.throttling.Throttle"],
    "DEFAULT_PARSER_CLASSES": ["rest_framework.parsers.JSONParser"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "config.api.negotiation.Lenient",
    "DEFAULT_FILTER_BACKENDS": ["django_filters.rest_framework.DjangoFilterBackend"],
    "DEFAULT_PAGINATION_CLASS": "config.api.pagination.Pagination",
    "DEFAULT_SCHEMA_CLASS": "config.api.description.AutoSchema",
    "EXCEPTION_HANDLER": "config.api.errors.handle_exception",
    "TEST_REQUEST_DEFAULT_FORMAT": "json",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Noisewall",
    "DESCRIPTION": "Damage to noise barriers, ranked for repair.",
    "VERSION": "1",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "SERVE_URLCONF": "config.api.root",
    "SERVE_INCLUDE_SCHEMA": False,
    "ENABLE_DJANGO_DEPLOY_CHECK": False,  # It would take /ogc/ for a part of this API.
    "SERVE_PERMISSIONS": ["rest_framework.permissions.IsAuthenticated"],
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_FAVICON_HREF": "SIDECAR",
    "COMPONENT_SPLIT_REQUEST": True,
    "ENUM_NAME_OVERRIDES": {
        "ShapeEnum": "catalog.serializers.SHAPE_CHOICES",
        "AssignmentKindEnum": "inspections.models.assignment.KIND_CHOICES",
        "AssignmentStateEnum": "inspections.models.Assignment.State",
        "FindingResultEnum": "inspections.models.Finding.Result",
        "InspectionKindEnum": "inspections.models.Inspection.Kind",
        "InspectionSideEnum": "inspections.models.Inspection.Side",
        "SideEnum": "inspections.models.Face",
        "PriorityEnum": "priorities.models.Priority",
        "StateEnum": "priorities.models.State",
        "StatusEnum": "priorities.models.Status",
        "NoiseMapStateEnum": "priorities.models.NoiseMap.Progress",
        "PlanStatusEnum": "plans.models.Plan.Status",
        "JunctionKindEnum": "catalog.calculators.road.JUNCTION_KINDS",
        "SurfaceEnum": "roads.models.Surface",
        "SurfaceCodeEnum": "acoustics.emission.SURFACES",
        "ZoneClassEnum": "zoning.models.Use",
    },
}

_LOG_LEVEL = env.str("NOISEWALL_LOG_LEVEL", default="WARNING").upper()
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "plain": {
            "class": "config.logs.Formatter",
            "format": "%(asctime)s %(levelname)s %(name)s: %(message)s",
        }
    },
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "WARNING"},
        **{
            name: {"level": _LOG_LEVEL}
            for name in ("operations", "plans", "priorities", "core", "celery.apps")
        },
        "waitress.queue": {"level": "ERROR"},
    },
}
