# Adds one example job to the stack, as the service "example". See docs/examples.md.
#   scripts/images examples
#   export SHOPWINDOW_EXAMPLE="cameras --sample"
#   docker stack deploy -c stack.yml -c deploy/example.yml spark-windowing
# `make example NAME=cameras ARGS=--sample` does this for a stack that runs, and changes no other service.
version: "3.8"

services:
  example:
    image: ${SHOPWINDOW_IMAGE_PREFIX:-}shopwindow-examples:${SHOPWINDOW_IMAGE_TAG:-latest}
    # The example's name, and its options.
    command: example ${SHOPWINDOW_EXAMPLE:-ages --sample}
    # Swarm does not notice a new image under the same tag, but it does notice a new label.
    labels:
      dev.shopwindow.build: ${SHOPWINDOW_EXAMPLE_BUILD:-}
    # Not the stack's SHOPWINDOW_TOPIC, or the sample would go to the topic of sales.
    environment:
      SHOPWINDOW_STACK: '{{index .Service.Labels "com.docker.stack.namespace"}}'
      SHOPWINDOW_BOOTSTRAP_SERVERS: ${SHOPWINDOW_EXAMPLE_SERVERS:-kafka:9092}
      RES_OPTIONS: ${SHOPWINDOW_EXAMPLE_LOOKUPS:-}
      SHOPWINDOW_LOG_LEVEL: ${SHOPWINDOW_LOG_LEVEL:-}
      SHOPWINDOW_LOG_FORMAT: ${SHOPWINDOW_LOG_FORMAT:-}
    volumes:
      - example-data:/data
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
      # An example exits when one of its queries dies, and the next task resumes from the checkpoint.
      restart_policy:
        condition: any
        delay: 3s
      update_config:
        order: stop-first
        failure_action: continue
      resources:
        limits:
          memory: 1G

volumes:
  example-data:
