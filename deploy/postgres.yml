# Adds PostgreSQL for the sink of own-database.yml, and publishes no port. See docs/database.md.
# `make deploy WITH=postgres` adds both files, and makes the secret.
version: "3.8"

services:
  postgres:
    image: postgres:17-bookworm
    environment:
      POSTGRES_USER: shopwindow
      POSTGRES_DB: shopwindow
      POSTGRES_PASSWORD_FILE: /run/secrets/jdbc-password
    secrets:
      - jdbc-password
    volumes:
      - postgres-data:/var/lib/postgresql/data
    # Over TCP, which the server that first sets the database up does not listen on.
    healthcheck:
      test: [CMD, pg_isready, --quiet, --host=127.0.0.1, --username=shopwindow]
      interval: 2s
      timeout: 10s
      retries: 15
      start_period: 10m
    stop_grace_period: 30s
    logging:
      driver: json-file
      options:
        max-size: 10m
        max-file: "3"
    deploy:
      endpoint_mode: dnsrr
      placement:
        constraints:
          - ${SHOPWINDOW_PLACEMENT:-node.role == manager}
      restart_policy:
        condition: any
        delay: 3s
      update_config:
        order: stop-first
        failure_action: continue
      resources:
        limits:
          memory: 512M

  jdbc-sink:
    environment:
      SHOPWINDOW_JDBC_URL: jdbc:postgresql://postgres/shopwindow
      SHOPWINDOW_JDBC_USER: shopwindow

volumes:
  postgres-data:
