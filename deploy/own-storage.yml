# Keeps the archive on S3 or HDFS, with Hadoop's properties from a Docker secret. See docs/storage.md.
#   docker secret create hadoop-config hadoop.properties
#   make deploy WITH=own-storage SHOPWINDOW_ARCHIVE_DIR=s3a://BUCKET/sales SHOPWINDOW_HADOOP_CONFIG_SECRET=hadoop-config
version: "3.8"

services:
  spark-consumer:
    environment:
      SHOPWINDOW_ARCHIVE_DIR: ${SHOPWINDOW_ARCHIVE_DIR:-}
      SHOPWINDOW_HADOOP_CONFIG: /run/secrets/hadoop-config
    secrets:
      - hadoop-config

  # As in own-kafka.yml: `make report` and `make reset` read the secret through it.
  tools:
    image: ${SHOPWINDOW_IMAGE_PREFIX:-}shopwindow-producer:${SHOPWINDOW_IMAGE_TAG:-latest}
    entrypoint: [sleep, infinity]
    stop_signal: SIGKILL
    secrets:
      - hadoop-config
    labels:
      dev.shopwindow.build: ${SHOPWINDOW_BUILD:-}
      dev.shopwindow.hadoop-config: ${SHOPWINDOW_HADOOP_CONFIG_SECRET}
    deploy:
      endpoint_mode: dnsrr
      placement:
        constraints:
          - ${SHOPWINDOW_PLACEMENT:-node.role == manager}
      restart_policy:
        condition: any
        delay: 3s

secrets:
  hadoop-config:
    external: true
    name: ${SHOPWINDOW_HADOOP_CONFIG_SECRET:?must name a Docker secret}
