# Gives the sink the client properties of own-kafka-secret.yml. `make deploy` adds it where both are used.
version: "3.8"

services:
  jdbc-sink:
    environment:
      SHOPWINDOW_KAFKA_CONFIG: /run/secrets/kafka-config
    secrets:
      - kafka-config
