# shellcheck shell=bash
# What the overlays postgres and own-database share.

add_sink() {
  files+=(-c deploy/own-database.yml)
  if has_overlay own-kafka; then
    export SHOPWINDOW_SINK_SERVERS=${SHOPWINDOW_BOOTSTRAP_SERVERS:-}
    [[ ${SHOPWINDOW_KAFKA_CONFIG_SECRET:-none} == none ]] || files+=(-c deploy/sink-kafka-secret.yml)
  fi
  remember SHOPWINDOW_TABLE_PREFIX
}

sink_has_started() {
  has_logged "$(container_of jdbc-sink)" 'Writing the results of ' ||
    { grep -qix SHOPWINDOW_LOG_FORMAT=json <(settings_of jdbc-sink) && has_healthy jdbc-sink; }
}
sink_has_failed() { [[ -n $(failed_sinks | grep -vxF "$failed_before" || true) ]]; }
failed_sinks() { docker ps -aq --filter "label=com.docker.swarm.service.name=${STACK}_jdbc-sink" --filter exited=1 --filter exited=2; }
sink_is_settled() { sink_has_failed || sink_has_started; }

await_sink() {
  failed_before=$(failed_sinks)
  failed_before=${failed_before:-none}
  say "Waiting for the sink ..."
  if ! wait_for 180 sink_is_settled || ! sink_has_started; then
    die "The sink does not reach its tables. The totals go on without it. Its last lines:" "$(logs_of jdbc-sink --tail 3)"
  fi
}
