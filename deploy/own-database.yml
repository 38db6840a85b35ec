# Keeps the totals and the days in a database of yours. See docs/database.md.
#   docker secret create database-password password.txt
#   make deploy WITH=own-database SHOPWINDOW_JDBC_URL=jdbc:postgresql://db.example.com/sales \
#     SHOPWINDOW_JDBC_USER=shopwindow SHOPWINDOW_JDBC_PASSWORD_SECRET=database-password
version: "3.8"

services:
  jdbc-sink:
    image: ${SHOPWINDOW_IMAGE_PREFIX:-}shopwindow-spark-consumer:${SHOPWINDOW_IMAGE_TAG:-latest}
    command: jdbc-sink
    labels:
      dev.shopwindow.build: ${SHOPWINDOW_BUILD:-}
    environment:
      SHOPWINDOW_STACK: '{{index .Service.Labels "com.docker.stack.namespace"}}'
      SHOPWINDOW_BOOTSTRAP_SERVERS: ${SHOPWINDOW_SINK_SERVERS:-kafka:9092}
      SHOPWINDOW_TOPIC: ${SHOPWINDOW_TOPIC:-shops_records}
      SHOPWINDOW_LOG_LEVEL: ${SHOPWINDOW_LOG_LEVEL:-}
      SHOPWINDOW_LOG_FORMAT: ${SHOPWINDOW_LOG_FORMAT:-}
      SHOPWINDOW_JDBC_URL: ${SHOPWINDOW_JDBC_URL:-}
      SHOPWINDOW_JDBC_USER: ${SHOPWINDOW_JDBC_USER:-shopwindow}
      SHOPWINDOW_JDBC_PASSWORD_FILE: /run/secrets/jdbc-password
      SHOPWINDOW_TABLE_PREFIX: ${SHOPWINDOW_TABLE_PREFIX:-shopwindow_}
      SHOPWINDOW_HTTP_ADDRESS: 0.0.0.0
      SHOPWINDOW_HTTP_PORT: "8080"
      RES_OPTIONS: timeout:1 attempts:1
    secrets:
      - jdbc-password
    healthcheck:
      test:
        - CMD
        - bash
        - -c
        - exec 3<>/dev/tcp/127.0.0.1/8080 && printf 'GET /healthz HTTP/1.0\r\n\r\n' >&3 && grep -q '^HTTP/1.. 200' <&3
      interval: 5s
      timeout: 10s
      retries: 3
      start_period: 2m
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
          memory: 320M

secrets:
  jdbc-password:
    external: true
    name: ${SHOPWINDOW_JDBC_PASSWORD_SECRET:?must name a Docker secret}
