# Runs the consumer's tasks on a standalone Spark cluster, from its own image. See docs/cluster.md.
# `make deploy WITH=spark-cluster SHOPWINDOW_SHARED=SERVER:/EXPORT` sets this file's variables.
version: "3.8"

x-membership: &membership
  SHOPWINDOW_SPARK_MASTER: spark://spark-master:7077
  SHOPWINDOW_SPARK_SECRET_FILE: /run/secrets/spark-secret
  SHOPWINDOW_LOG_LEVEL: ${SHOPWINDOW_LOG_LEVEL:-}
  SHOPWINDOW_LOG_FORMAT: ${SHOPWINDOW_LOG_FORMAT:-}

x-member: &member
  image: ${SHOPWINDOW_IMAGE_PREFIX:-}shopwindow-spark-consumer:${SHOPWINDOW_IMAGE_TAG:-latest}
  labels:
    dev.shopwindow.build: ${SHOPWINDOW_BUILD:-}
  secrets:
    - spark-secret
  logging:
    driver: json-file
    options:
      max-size: 10m
      max-file: "3"

x-deploy: &deploy
  endpoint_mode: dnsrr
  restart_policy:
    condition: any
    delay: 3s
  # All at once, since an executor must have the consumer's version.
  update_config:
    parallelism: 0
    order: stop-first
    failure_action: continue

x-shared: &shared
  type: volume
  source: shared-data
  target: /shared
  volume:
    nocopy: true

services:
  spark-master:
    <<: *member
    command: spark-master
    # It listens on the address of this name.
    hostname: spark-master
    environment: *membership
    deploy:
      <<: *deploy
      # Beside the consumer, so that the loss of any other node costs only that node's workers.
      placement:
        constraints:
          - ${SHOPWINDOW_PLACEMENT:-node.role == manager}
      resources:
        limits:
          memory: 384M

  spark-worker:
    <<: *member
    command: spark-worker
    environment:
      <<: *membership
      # As in kafka-cluster.yml.
      RES_OPTIONS: timeout:1 attempts:1
      SHOPWINDOW_NODE: "{{.Node.Hostname}}"
      SHOPWINDOW_STACK: '{{index .Service.Labels "com.docker.stack.namespace"}}'
    volumes:
      - *shared
    deploy:
      <<: *deploy
      replicas: ${SHOPWINDOW_WORKERS:-2}
      placement:
        constraints:
          - ${SHOPWINDOW_WORKER_PLACEMENT:-node.platform.os == linux}
      resources:
        limits:
          # A worker keeps 512 MiB of this, and offers the rest for an executor's heap.
          memory: ${SHOPWINDOW_WORKER_MEMORY:-1280M}

  spark-consumer:
    environment:
      <<: *membership
      # For a new run. A run that exists keeps its number until a reset.
      SHOPWINDOW_SHARDS: ${SHOPWINDOW_SHARDS:-6}
      SHOPWINDOW_EXECUTOR_MEMORY: ${SHOPWINDOW_EXECUTOR_MEMORY:-600m}
      SHOPWINDOW_DATA_DIR: ${SHOPWINDOW_SHARED_ROOT:-/shared}/${SHOPWINDOW_SHARED_FOLDER:-shopwindow}
    secrets:
      - spark-secret
    volumes:
      - *shared

secrets:
  spark-secret:
    external: true
    name: ${SHOPWINDOW_SPARK_SECRET:?must name a Docker secret}

volumes:
  shared-data:
    # A node keeps the options with which it first made a volume, so new options need a new name.
    name: ${SHOPWINDOW_SHARED_VOLUME:-shopwindow-shared}
    driver_opts:
      type: ${SHOPWINDOW_SHARED_TYPE:-nfs}
      o: ${SHOPWINDOW_SHARED_OPTIONS:?must be options such as addr=SERVER,nfsvers=4,hard,lookupcache=positive}
      device: ${SHOPWINDOW_SHARED_DEVICE:?must be the export, such as :/srv/shopwindow}
