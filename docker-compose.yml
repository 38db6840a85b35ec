# Shopwindow on one host. Build the images with `make images`, then: docker compose up
# `docker stack deploy -c docker-compose.yml` takes this file too. It is stack.yml without port,
# placement and update policy, where the reasons for its settings are; a test keeps them alike.
version: "3.8"

x-logging: &logging
  driver: json-file
  options:
    max-size: 10m
    max-file: "3"

x-kafka-client: &kafka-client
  SHOPWINDOW_STACK: '{{index .Service.Labels "com.docker.stack.namespace"}}'
  SHOPWINDOW_BOOTSTRAP_SERVERS: kafka:9092
  SHOPWINDOW_TOPIC: ${SHOPWINDOW_TOPIC:-shops_records}
  SHOPWINDOW_PARTITIONS: ${SHOPWINDOW_PARTITIONS:-4}
  SHOPWINDOW_RETENTION: ${SHOPWINDOW_RETENTION:-}
  SHOPWINDOW_LOG_LEVEL: ${SHOPWINDOW_LOG_LEVEL:-}
  SHOPWINDOW_LOG_FORMAT: ${SHOPWINDOW_LOG_FORMAT:-}

x-deploy: &deploy
  endpoint_mode: dnsrr
  restart_policy:
    condition: any
    delay: 3s

services:
  kafka:
    image: apache/kafka:4.4.0
    hostname: kafka
    environment:
      CLUSTER_ID: c2hvcHdpbmRvdy1rYWZrYQ
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_OFFSETS_TOPIC_NUM_PARTITIONS: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      KAFKA_TRANSACTION_STATE_LOG_NUM_PARTITIONS: "1"
      KAFKA_SHARE_COORDINATOR_STATE_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_SHARE_COORDINATOR_STATE_TOPIC_MIN_ISR: "1"
      KAFKA_LOG_CLEANER_DEDUPE_BUFFER_SIZE: "16777216"
      KAFKA_HEAP_OPTS: -Xms128m -Xmx320m
      KAFKA_LOG4J_OPTS: -Dlog4j2.configurationFile=/opt/kafka/config/tools-log4j2.yaml
    volumes:
      - kafka-data:/var/lib/kafka/data
    healthcheck:
      test: [CMD, bash, -c, "exec 3<>/dev/tcp/localhost/9092"]
      interval: 2s
      timeout: 10s
      retries: 15
      start_period: 10m
    stop_grace_period: 30s
    logging: *logging
    deploy:
      <<: *deploy
      resources:
        limits:
          memory: 768M

  producer:
    image: ${SHOPWINDOW_IMAGE_PREFIX:-}shopwindow-producer:${SHOPWINDOW_IMAGE_TAG:-latest}
    labels:
      dev.shopwindow.build: ${SHOPWINDOW_BUILD:-}
    environment:
      <<: *kafka-client
      SHOPWINDOW_RATE: ${SHOPWINDOW_RATE:-5}
      SHOPWINDOW_SHOPS: ${SHOPWINDOW_SHOPS:-5}
      SHOPWINDOW_SEED: ${SHOPWINDOW_SEED:-}
      SHOPWINDOW_LATE_FRACTION: ${SHOPWINDOW_LATE_FRACTION:-0.02}
      SHOPWINDOW_LATE_BY: ${SHOPWINDOW_LATE_BY:-10m}
      SHOPWINDOW_BAD_FRACTION: ${SHOPWINDOW_BAD_FRACTION:-0.01}
      SHOPWINDOW_RESEND_FRACTION: ${SHOPWINDOW_RESEND_FRACTION:-0.02}
      SHOPWINDOW_BACKFILL: ${SHOPWINDOW_BACKFILL:-15m}
    stop_grace_period: 30s
    logging: *logging
    deploy:
      <<: *deploy
      replicas: ${SHOPWINDOW_GENERATORS:-1}
      resources:
        limits:
          memory: 256M

  spark-consumer:
    image: ${SHOPWINDOW_IMAGE_PREFIX:-}shopwindow-spark-consumer:${SHOPWINDOW_IMAGE_TAG:-latest}
    labels:
      dev.shopwindow.build: ${SHOPWINDOW_BUILD:-}
    environment:
      <<: *kafka-client
      SHOPWINDOW_WINDOW: ${SHOPWINDOW_WINDOW:-1m}
      SHOPWINDOW_SLIDE: ${SHOPWINDOW_SLIDE:-}
      SHOPWINDOW_WATERMARK: ${SHOPWINDOW_WATERMARK:-5m}
      SHOPWINDOW_MAX_CLOCK_SKEW: ${SHOPWINDOW_MAX_CLOCK_SKEW:-}
      SHOPWINDOW_OUTPUT_MODE: ${SHOPWINDOW_OUTPUT_MODE:-update}
      SHOPWINDOW_ZONE: ${SHOPWINDOW_ZONE:-UTC}
      SHOPWINDOW_FIELD: ${SHOPWINDOW_FIELD:-}
      SHOPWINDOW_TIME_FORMAT: ${SHOPWINDOW_TIME_FORMAT:-}
      SHOPWINDOW_FILTER: ${SHOPWINDOW_FILTER:-}
      SHOPWINDOW_DEFAULT_SHOP: ${SHOPWINDOW_DEFAULT_SHOP:-}
      SHOPWINDOW_DAY_START: ${SHOPWINDOW_DAY_START:-00:00}
      SHOPWINDOW_REMEMBER_IDS: ${SHOPWINDOW_REMEMBER_IDS:-7d}
      SHOPWINDOW_SHARDS: ${SHOPWINDOW_SHARDS:-}
      SHOPWINDOW_STATE_STORE: ${SHOPWINDOW_STATE_STORE:-}
      SHOPWINDOW_STARTING_OFFSETS: ${SHOPWINDOW_STARTING_OFFSETS:-earliest}
      SHOPWINDOW_TRIGGER: ${SHOPWINDOW_TRIGGER:-}
      SHOPWINDOW_NO_ARCHIVE: ${SHOPWINDOW_NO_ARCHIVE:-false}
      SHOPWINDOW_ARCHIVE_TRIGGER: ${SHOPWINDOW_ARCHIVE_TRIGGER:-5m}
      SHOPWINDOW_CONSUMER_GROUP: ${SHOPWINDOW_CONSUMER_GROUP:-}
      SHOPWINDOW_COLOR: ${SHOPWINDOW_COLOR:-}
      NO_COLOR: ${NO_COLOR:-}
      SHOPWINDOW_HTTP_ADDRESS: 0.0.0.0
      SHOPWINDOW_HTTP_PORT: "8080"
      SHOPWINDOW_PUBLISHED_PORT: ${SHOPWINDOW_HTTP_PORT:-8080}
    volumes:
      - consumer-data:/data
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
    logging: *logging
    deploy:
      <<: *deploy
      resources:
        limits:
          memory: ${SHOPWINDOW_CONSUMER_MEMORY:-1G}

volumes:
  kafka-data:
  consumer-data:
