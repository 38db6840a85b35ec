# Shopwindow on Docker Swarm. Build the images with `make images`, then:
#   docker stack deploy -c stack.yml spark-windowing
# `make deploy` does both, and reads its variables from .env. See docs/deploy.md.
version: "3.8"

x-logging: &logging
  driver: json-file
  options:
    max-size: 10m
    max-file: "3"

x-kafka-client: &kafka-client
  # For the commands that messages propose. Swarm puts in the stack's name, and Compose leaves the template.
  SHOPWINDOW_STACK: '{{index .Service.Labels "com.docker.stack.namespace"}}'
  SHOPWINDOW_BOOTSTRAP_SERVERS: kafka:9092
  SHOPWINDOW_TOPIC: ${SHOPWINDOW_TOPIC:-shops_records}
  SHOPWINDOW_PARTITIONS: ${SHOPWINDOW_PARTITIONS:-4}
  SHOPWINDOW_RETENTION: ${SHOPWINDOW_RETENTION:-}
  SHOPWINDOW_LOG_LEVEL: ${SHOPWINDOW_LOG_LEVEL:-}
  SHOPWINDOW_LOG_FORMAT: ${SHOPWINDOW_LOG_FORMAT:-}

x-deploy: &deploy
  # Swarm's virtual IP drops connections that are idle for 15 minutes.
  endpoint_mode: dnsrr
  # Volumes and locally built images exist on one node. `make deploy` pins the stack to it.
  placement:
    constraints:
      - ${SHOPWINDOW_PLACEMENT:-node.role == manager}
  restart_policy:
    condition: any
    delay: 3s
  # Two tasks must never share a volume.
  update_config:
    order: stop-first
    failure_action: continue

services:
  kafka:
    image: apache/kafka:4.4.0
    # A service enters DNS only once it is healthy, and the broker needs its own name before that.
    hostname: kafka
    # One KAFKA_ variable replaces all of the image's defaults, so this list is complete.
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
      # The image's settings for its tools: warnings, to the console. Those for the broker add a file each hour, for good.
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
    # Swarm does not notice a new image under the same tag, but it does notice a new label.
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
      # 0 leaves the made-up sales out, for real data.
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
      # For the link in the log.
      SHOPWINDOW_PUBLISHED_PORT: ${SHOPWINDOW_HTTP_PORT:-8080}
    volumes:
      - consumer-data:/data
    # The dashboard, on every interface of its node, which is why it needs a token. Docker Desktop
    # does not always forward a random port, so this one is fixed. `make deploy` finds one that is free.
    ports:
      - target: 8080
        published: ${SHOPWINDOW_HTTP_PORT:-8080}
        mode: host
    # This fails once the job has been stuck for two minutes. The image may have no curl.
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
    # Set once, when the volume is made. `make deploy` keeps made-up sales away from real ones by it.
    labels:
      dev.shopwindow.generators: ${SHOPWINDOW_GENERATORS:-1}
  consumer-data:
