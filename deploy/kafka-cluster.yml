# Three brokers on three nodes, in place of the single one. Any one of them may fail. See docs/cluster.md.
#   docker node update --label-add shopwindow.broker=1 NODE    # and 2 and 3, on two others
#   docker stack deploy -c stack.yml -c deploy/kafka-cluster.yml spark-windowing
# `make deploy WITH=kafka-cluster` does both.
version: "3.8"

# The name of a broker that is away goes to the outside DNS server. If that is silent, each lookup
# would hold up all of a client's connections for 20 s.
x-lookups: &lookups
  RES_OPTIONS: timeout:1 attempts:1

x-settings: &settings
  CLUSTER_ID: c2hvcHdpbmRvdy10aHJlZQ
  KAFKA_PROCESS_ROLES: broker,controller
  KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://:9093
  KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
  KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka-1:9093,2@kafka-2:9093,3@kafka-3:9093
  KAFKA_LOG_DIRS: /var/lib/kafka/data
  KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
  # Shopwindow's topics take these two from the brokers.
  KAFKA_DEFAULT_REPLICATION_FACTOR: "3"
  KAFKA_MIN_INSYNC_REPLICAS: "2"
  KAFKA_OFFSETS_TOPIC_NUM_PARTITIONS: "1"
  KAFKA_TRANSACTION_STATE_LOG_NUM_PARTITIONS: "1"
  KAFKA_LOG_CLEANER_DEDUPE_BUFFER_SIZE: "16777216"
  KAFKA_HEAP_OPTS: -Xms128m -Xmx320m
  KAFKA_LOG4J_OPTS: -Dlog4j2.configurationFile=/opt/kafka/config/tools-log4j2.yaml
  # A broker's address changes with each restart.
  KAFKA_OPTS: -Dsun.net.inetaddr.ttl=2

x-deploy: &deploy
  endpoint_mode: dnsrr
  restart_policy:
    condition: any
    delay: 3s
  update_config:
    order: stop-first
    failure_action: continue
  resources:
    limits:
      memory: 768M

x-broker: &broker
  image: apache/kafka:4.4.0
  # That image is Alpine, whose resolver ignores RES_OPTIONS.
  configs:
    - source: resolver
      target: /etc/resolv.conf
  networks:
    default:
      # Other services still find Kafka at kafka:9092.
      aliases: [kafka]
  # The controller's port. A service enters DNS only once it is healthy, and the brokers must find
  # each other before they open the clients' port.
  healthcheck:
    test: [CMD, bash, -c, "exec 3<>/dev/tcp/localhost/9093"]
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

x-client: &client
  environment:
    <<: *lookups
    SHOPWINDOW_BOOTSTRAP_SERVERS: kafka-1:9092,kafka-2:9092,kafka-3:9092

services:
  # An overlay cannot remove a service.
  kafka:
    deploy:
      replicas: 0

  kafka-1:
    <<: *broker
    hostname: kafka-1
    environment:
      <<: *settings
      KAFKA_NODE_ID: "1"
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka-1:9092
    volumes:
      - kafka-1-data:/var/lib/kafka/data
    deploy:
      <<: *deploy
      placement:
        constraints: [node.labels.shopwindow.broker == 1]

  kafka-2:
    <<: *broker
    hostname: kafka-2
    environment:
      <<: *settings
      KAFKA_NODE_ID: "2"
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka-2:9092
    volumes:
      - kafka-2-data:/var/lib/kafka/data
    deploy:
      <<: *deploy
      placement:
        constraints: [node.labels.shopwindow.broker == 2]

  kafka-3:
    <<: *broker
    hostname: kafka-3
    environment:
      <<: *settings
      KAFKA_NODE_ID: "3"
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka-3:9092
    volumes:
      - kafka-3-data:/var/lib/kafka/data
    deploy:
      <<: *deploy
      placement:
        constraints: [node.labels.shopwindow.broker == 3]

  producer: *client
  spark-consumer: *client

networks:
  default:
    # For `make audit` and its like, on a node whose own broker may be down.
    attachable: true

volumes:
  kafka-1-data:
  kafka-2-data:
  kafka-3-data:
  consumer-data:
    # As on the single broker's volume in stack.yml.
    labels:
      dev.shopwindow.generators: ${SHOPWINDOW_GENERATORS:-1}

configs:
  resolver:
    file: deploy/resolv.conf
