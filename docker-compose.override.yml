# Compose reads this file by itself, and `docker stack deploy` does not. It opens Kafka and the
# dashboard to this machine alone; Swarm would open their ports on every interface.
version: "3.8"

services:
  kafka:
    ports:
      - 127.0.0.1:${SHOPWINDOW_PORT:-9092}:19092
    environment:
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://localhost:9093,HOST://:19092
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092,HOST://127.0.0.1:${SHOPWINDOW_PORT:-9092}
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,HOST:PLAINTEXT

  spark-consumer:
    ports:
      - 127.0.0.1:${SHOPWINDOW_HTTP_PORT:-8080}:8080
