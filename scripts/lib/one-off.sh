# shellcheck shell=bash
# shellcheck disable=SC2034 # The arrays are for the scripts that source this file.
# The `docker run` options of a container that works beside the stack for a moment.

# The name of the secret with the properties for the user's own Kafka, if there is one.
kafka_config_secret() { secret_of tools kafka-config; }

# Just after a deployment, the container with the secret from before may still run.
has_current_tools() {
  local secret hadoop
  secret=$(kafka_config_secret) hadoop=$(secret_of tools hadoop-config)
  [[ -n $(docker ps -q --filter "label=com.docker.swarm.service.name=${STACK}_tools" \
    ${secret:+--filter "label=dev.shopwindow.kafka-config=$secret"} \
    ${hadoop:+--filter "label=dev.shopwindow.hadoop-config=$hadoop"}) ]]
}

# Sets BESIDE_KAFKA, for a container that uses the stack's topic. The stack does not publish Kafka,
# so the container joins the stack's network where it may, and else the broker's own namespace.
# A stack without a broker has the service "tools" for that.
find_kafka() {
  require_stack
  local setting network=${STACK}_default
  BESIDE_KAFKA=(--rm --interactive --env "SHOPWINDOW_STACK=$STACK")
  if service_field tools '{{.ID}}' >/dev/null; then
    wait_for 60 has_current_tools ||
      die "The service ${STACK}_tools is not running on this node. See: docker service ps --no-trunc ${STACK}_tools"
    network=container:$(container_of tools)
    # `docker run` cannot mount a secret, but it can see one through a process that has it.
    BESIDE_KAFKA+=(--pid "$network")
  elif [[ $(docker network inspect -f '{{.Attachable}}' "$network") != true ]]; then
    network=container:$(container_of kafka)
  fi
  BESIDE_KAFKA+=(--network "$network")
  [[ -z $(kafka_config_secret) ]] || BESIDE_KAFKA+=(--env SHOPWINDOW_KAFKA_CONFIG=/proc/1/root/run/secrets/kafka-config)
  [[ -z $(secret_of tools hadoop-config) ]] || BESIDE_KAFKA+=(--env SHOPWINDOW_HADOOP_CONFIG=/proc/1/root/run/secrets/hadoop-config)
  while IFS= read -r setting; do
    if [[ $setting =~ ^(SHOPWINDOW_(BOOTSTRAP_SERVERS|TOPIC|PARTITIONS|RETENTION|WATERMARK|ZONE|FIELD|TIME_FORMAT|FILTER|DEFAULT_SHOP)|RES_OPTIONS)= ]]; then
      BESIDE_KAFKA+=(--env "$setting")
    fi
  done < <(consumer_settings)
}

# find_data ro|rw: sets WITH_DATA, for a container that has the consumer's data folder.
find_data() {
  local folder volume target
  folder=$(consumer_settings | sed -n 's/^SHOPWINDOW_DATA_DIR=//p')
  folder=${folder:-/data}
  WITH_DATA=(--env "SHOPWINDOW_DATA_DIR=$folder")
  [[ $folder != hdfs://* ]] || return 0
  while read -r volume target; do
    [[ $folder/ != "$target"/* ]] || break
  done < <(service_field spark-consumer '{{range .Spec.TaskTemplate.ContainerSpec.Mounts}}{{println .Source .Target}}{{end}}')
  # Docker would make an empty volume of that name.
  docker volume inspect "$volume" >/dev/null 2>&1 ||
    die "The consumer's data is not on this node. Run this where it is: docker service ps ${STACK}_spark-consumer"
  WITH_DATA+=(--volume "$volume:$target:$1")
}

consumer_has_stopped() { [[ -z $(container_of spark-consumer) ]]; }

# Runs a command of the consumer's image that needs the data folder to itself.
run_with_consumer_paused() {
  find_kafka
  find_data rw
  say "Pausing the consumer ..."
  trap 'docker service scale --detach "${STACK}_spark-consumer=1" >/dev/null' EXIT
  docker service scale --detach "${STACK}_spark-consumer=0" >/dev/null
  wait_for 60 consumer_has_stopped || die "The consumer did not stop. See: docker service ps ${STACK}_spark-consumer"
  docker run "${BESIDE_KAFKA[@]}" "${WITH_DATA[@]}" "$(deployed_image_of spark-consumer)" "$@"
  say "The consumer is starting again. Watch it with: make logs"
}
