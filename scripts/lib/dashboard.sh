# shellcheck shell=bash
# The dashboard's port, token and link.

# The port on which the stack publishes its dashboard, if it does.
dashboard_port() { service_field spark-consumer '{{with .Spec.EndpointSpec}}{{range .Ports}}{{.PublishedPort}}{{end}}{{end}}'; }

# The token is in no log, so it is read from the running consumer, or from its copy of a folder on HDFS.
dashboard_token() {
  # shellcheck disable=SC2016 # The container's shell expands these.
  docker exec "$(container_of spark-consumer)" \
    sh -c 'cat "${SHOPWINDOW_HTTP_TOKEN_FILE:-$SHOPWINDOW_DATA_DIR/http-token}" 2>/dev/null || cat /tmp/shopwindow-data-*/http-token' | tr -d '[:space:]'
}

# By a service, even one that is between two tasks, or by anything else on the engine's machine.
port_is_taken() {
  local service said
  for service in $(docker service ls -q); do
    said=$(docker service inspect -f '{{with .Spec.EndpointSpec}}{{range .Ports}} {{.PublishedPort}} {{end}}{{end}}' "$service")
    [[ $said != *" $1 "* ]] || return 0
  done
  is_bound "$1" "$(image_of spark-consumer)"
}

# Swarm would leave the consumer pending for ever on a port that is taken.
choose_port() {
  local current
  current=$(dashboard_port || true)
  [[ $current != 0 ]] || current=
  if [[ -z ${SHOPWINDOW_HTTP_PORT:-} ]]; then
    SHOPWINDOW_HTTP_PORT=${current:-8080}
    while [[ -z $current ]] && port_is_taken "$SHOPWINDOW_HTTP_PORT"; do
      SHOPWINDOW_HTTP_PORT=$((SHOPWINDOW_HTTP_PORT + 1))
    done
  elif ! is_port "$SHOPWINDOW_HTTP_PORT"; then
    die "SHOPWINDOW_HTTP_PORT is from 1 to 65535, not '$SHOPWINDOW_HTTP_PORT'. Without it, a free port is chosen."
  elif [[ $SHOPWINDOW_HTTP_PORT != "$current" ]] && port_is_taken "$SHOPWINDOW_HTTP_PORT"; then
    die "Port $SHOPWINDOW_HTTP_PORT is taken. Set another SHOPWINDOW_HTTP_PORT, or none to have a free one chosen."
  fi
  export SHOPWINDOW_HTTP_PORT
}

choose_token() {
  # Dropping the secret would bring the token from before it back to life.
  local current
  current=$(secret_of spark-consumer http-token)
  export SHOPWINDOW_HTTP_TOKEN_SECRET=${SHOPWINDOW_HTTP_TOKEN_SECRET:-$current}
  [[ -n $SHOPWINDOW_HTTP_TOKEN_SECRET ]] || return 0
  docker secret inspect "$SHOPWINDOW_HTTP_TOKEN_SECRET" >/dev/null 2>&1 ||
    die "SHOPWINDOW_HTTP_TOKEN_SECRET names no secret of this swarm. Make it with:" \
      "  openssl rand -hex 24 | docker secret create $SHOPWINDOW_HTTP_TOKEN_SECRET -"
  files+=(-c deploy/token-secret.yml)
  ! has_sink || files+=(-c deploy/sink-token-secret.yml)
}

dashboard_link() {
  local host=localhost token escaped='' character i
  if [[ ${DOCKER_HOST:-$(docker context inspect -f '{{.Endpoints.docker.Host}}')} =~ ^(tcp|ssh)://([^@]*@)?([^:/]+) ]]; then
    host=${BASH_REMATCH[3]}
  fi
  token=$(dashboard_token)
  for ((i = 0; i < ${#token}; i++)); do
    character=${token:i:1}
    [[ $character == [[:alnum:]._~-] ]] || printf -v character '%%%02X' "'$character"
    escaped+=$character
  done
  echo "http://$host:$SHOPWINDOW_HTTP_PORT/?token=$escaped"
}
