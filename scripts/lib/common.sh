# shellcheck shell=bash
# What the scripts share: the settings in .env, and questions to Docker about the stack.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

say() { printf '%s\n' "$@" >&2; }
die() { say "$@"; exit 1; }

# `docker stack deploy` does not read .env. As in Compose, the environment comes first.
read_settings() {
  local line name value
  while IFS= read -r line || [[ -n $line ]]; do
    [[ ${line%$'\r'} =~ ^[[:space:]]*(export[[:space:]]+)?([A-Za-z_][A-Za-z0-9_]*)[[:space:]]*=[[:space:]]*(.*)$ ]] || continue
    name=${BASH_REMATCH[2]} value=${BASH_REMATCH[3]}
    if [[ $value =~ ^\"(.*)\" || $value =~ ^\'(.*)\' ]]; then
      value=${BASH_REMATCH[1]}
    else
      value=${value%%[[:space:]]#*}
      value=${value%"${value##*[![:space:]]}"}
    fi
    [[ -n ${!name:-} ]] || export "$name=$value"
  done <"$1"
}
[[ ! -f ${ENV_FILE:=.env} ]] || read_settings "$ENV_FILE"

export STACK=${STACK:-spark-windowing}
export IN_STACK=label=com.docker.stack.namespace=$STACK

image_of() { echo "${SHOPWINDOW_IMAGE_PREFIX:-}shopwindow-$1:${SHOPWINDOW_IMAGE_TAG:-latest}"; }

image_label() { docker image inspect -f "{{index .Config.Labels \"$2\"}}" "$(image_of "$1")" 2>/dev/null; }

service_field() { docker service inspect -f "$2" "${STACK}_$1" 2>/dev/null; }

replicas_of() { service_field "$1" '{{.Spec.Mode.Replicated.Replicas}}'; }

generators() { replicas_of producer; }

# The stack's services, without the stack's name.
services() { docker service ls --filter "$IN_STACK" --format '{{.Name}}' | cut -c "$((${#STACK} + 2))-"; }

settings_of() { service_field "$1" '{{range .Spec.TaskTemplate.ContainerSpec.Env}}{{println .}}{{end}}'; }

consumer_settings() { settings_of spark-consumer; }

# secret_of SERVICE FILE: the name of the secret that a service has as that file, if it has one.
secret_of() {
  service_field "$1" "{{range .Spec.TaskTemplate.ContainerSpec.Secrets}}{{if eq .File.Name \"$2\"}}{{.SecretName}}{{end}}{{end}}" || true
}

# Swarm would pull it unseen, and a slow line or a rate limit would read as a stack that does not start.
pull_if_missing() {
  docker image inspect "$1" >/dev/null 2>&1 || docker pull "$1" >&2 ||
    die "Docker cannot pull $1; the cause is above. After a rate limit, \`docker login\` helps."
}

# The running container of a service on this node, if it has one.
container_of() { docker ps -q --filter "label=com.docker.swarm.service.name=${STACK}_$1" | sed -n 1p; }

# The logs of a service's containers on this node. `docker service logs` can hang after a task was killed.
logs_of() {
  local container
  for container in $(docker ps -aq --filter "label=com.docker.swarm.service.name=${STACK}_$1"); do
    docker logs "${@:2}" "$container" 2>&1 || true
  done
}

# Whether a container's log has a line that matches.
has_logged() { [[ -n $1 ]] && docker logs "$1" 2>&1 | grep -E "$2" >/dev/null; }

require_engine() {
  command -v docker >/dev/null || die "Docker is not installed. Install it, or run \`make demo\`, which needs none."
  local answer
  answer=$(docker version -f '{{.Server.Version}}' 2>&1) ||
    die "The Docker engine does not answer:" "$answer" "Start it, or run \`make demo\`, which needs none."
}

require_stack() {
  require_engine
  service_field kafka '{{.ID}}' >/dev/null || die "The stack $STACK is not deployed. Run: make deploy"
  [[ $(replicas_of kafka) == 0 ]] || wait_for 60 has_healthy kafka ||
    die "The stack's Kafka is not running on this node. See: docker stack ps --no-trunc $STACK"
}

has_healthy() {
  [[ -n $(docker ps -q --filter "label=com.docker.swarm.service.name=${STACK}_$1" --filter health=healthy) ]]
}

# Whether Swarm has found no node for a service's task.
lacks_node() { [[ $(docker service ps --filter desired-state=running --format '{{.Error}}' "${STACK}_$1") == *"no suitable node"* ]]; }

# wait_for SECONDS COMMAND...: repeats the command until it succeeds.
wait_for() {
  local deadline=$((SECONDS + $1))
  shift
  until "$@"; do
    ((SECONDS < deadline)) || return 1
    sleep 0.5
  done
}

deployed_image_of() { service_field "$1" '{{.Spec.TaskTemplate.ContainerSpec.Image}}'; }
