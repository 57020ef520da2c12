# The scaled mode behind an HTTPS proxy. docs/operation.md says how to start it.

x-noisewall: &noisewall
  build: .
  restart: unless-stopped
  env_file: .env
  environment:
    DATABASE_URL: postgres://noisewall:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}@db/noisewall
    REDIS_URL: redis://redis:6379/0
    NOISEWALL_URL: https://${DOMAIN:?Set DOMAIN in .env}
    NOISEWALL_LOG_LEVEL: ${NOISEWALL_LOG_LEVEL:-info}
    GUNICORN_CMD_ARGS: --bind 0.0.0.0:8000
  volumes:
    - data:/data
  depends_on:
    migrate: {condition: service_completed_successfully}
    redis: {condition: service_healthy}

services:
  migrate:
    <<: *noisewall
    command: noisewall manage migrate
    restart: "no"
    depends_on:
      db: {condition: service_healthy}

  web:
    <<: *noisewall
    command: gunicorn config.wsgi --workers 2 --threads 4
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://localhost:8000/healthz')"]

  worker:
    <<: *noisewall
    command: celery -A config worker --concurrency 2
    healthcheck:
      test: [CMD-SHELL, celery -A config inspect ping --timeout 10 --destination celery@$$HOSTNAME]
      interval: 60s

  beat:
    <<: *noisewall
    command: celery -A config beat
    healthcheck:
      # It writes its schedule every three minutes.
      test: [CMD-SHELL, "find /data -maxdepth 1 -name 'beat-schedule*' -mmin -10 | grep -q ."]

  proxy:
    image: caddy:2
    restart: unless-stopped
    command: caddy reverse-proxy --from ${DOMAIN} --to web:8000 ${CADDY_OPTIONS:-}
    ports: ["80:80", "443:443"]
    volumes:
      - certificates:/data
    depends_on: [web]
    healthcheck:
      test: [CMD, nc, -z, 127.0.0.1, "443"]

  db:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: noisewall
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, noisewall]
      interval: 3s
      retries: 20

  # It only carries wake-up calls, so it keeps nothing on disk.
  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --save, ""]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 3s

volumes:
  certificates:
  data:
  database:
