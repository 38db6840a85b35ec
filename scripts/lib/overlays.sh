# shellcheck shell=bash
# The overlays of a stack, and what the stack remembers of them.
#
# An overlay NAME is deploy/NAME.yml and scripts/overlays/NAME.sh. That script is sourced before a
# deployment: it checks its variables, names those to `remember`, and adds its files to `files`.
# Beside it, NAME.deployed.sh runs after a deployment, and NAME.destroy.sh deals with data that is
# not on this node. Both are optional.

# A Docker config, which outlives `make down`. Forgetting an overlay would start the stack on other data.
MEMORY=$STACK.settings
remembered=()

memory() { docker config inspect -f '{{printf "%s" .Spec.Data}}' "$MEMORY" 2>/dev/null; }

# The environment and .env come first.
recall() { read_settings <(memory); }

remember() {
  remembered+=("$@")
  export "${@?}"
}

forget() { docker config rm "$MEMORY" >/dev/null 2>&1 || true; }

store_remembered() {
  local name settings
  settings=$(for name in "${remembered[@]}"; do printf "%s='%s'\n" "$name" "${!name:-}"; done)
  [[ $settings != "$(memory)" ]] || return 0
  forget
  docker config create "$MEMORY" - <<<"$settings" >/dev/null
}

has_overlay() { [[ " $SHOPWINDOW_OVERLAYS " == *" $1 "* ]]; }

has_sink() { has_overlay postgres || has_overlay own-database; }

# make_secret NAME PURPOSE: a random one, unless it exists.
make_secret() {
  if ! docker secret inspect "$1" >/dev/null 2>&1; then
    od -An -N24 -tx1 /dev/urandom | tr -d ' \n' | docker secret create "$1" - >/dev/null
    say "Made the secret $1 for $2."
  fi
}

known_overlays() { find scripts/overlays -name '*.sh' ! -name '*.*.sh' -exec basename {} .sh \; | sort; }

# run_hooks STEP OVERLAYS, where the step before a deployment has no name.
run_hooks() {
  local overlay
  for overlay in $2; do
    # shellcheck disable=SC1090 # Each is checked on its own.
    [[ ! -f scripts/overlays/$overlay${1:+.$1}.sh ]] || source "scripts/overlays/$overlay${1:+.$1}.sh"
  done
}

# Which Kafka holds the sales of a stack with these overlays.
kafka_of() {
  case " $1 " in
    *" kafka-cluster "*) echo "three brokers" ;;
    *" own-kafka "*) echo "your own Kafka" ;;
    *) echo "a single broker" ;;
  esac
}

stored() { memory | sed -n "s/^$1='\(.*\)'/\1/p" || true; }

# What shows of a stack that was deployed without make.
apparent_overlays() {
  case " $(services | xargs) $(docker volume ls -q --filter "$IN_STACK" | xargs)" in
    *" kafka-1 "* | *_kafka-[123]-data*) echo kafka-cluster ;;
    *" tools "*) [[ $(replicas_of kafka) != 0 ]] || echo own-kafka ;;
  esac
}

require_safe_change() {
  local before overlay here
  before=$(stored SHOPWINDOW_OVERLAYS)
  before=${before:-$(apparent_overlays)}
  here=$(docker volume ls -q --filter "$IN_STACK")
  if [[ -n $(memory)$(services)$here && $(kafka_of "$before") != "$(kafka_of "$SHOPWINDOW_OVERLAYS")" ]]; then
    die "The stack $STACK keeps its sales on $(kafka_of "$before"), and they would not follow it to $(kafka_of "$SHOPWINDOW_OVERLAYS")." \
      "Use another STACK, or delete this one's data with: make destroy"
  fi
  for overlay in $before; do
    has_overlay "$overlay" || [[ -z $(services) ]] ||
      die "The stack runs with $overlay. Name it in WITH too, or drop it after: make down"
  done
  if [[ -n $(stored SHOPWINDOW_PLACEMENT) && $(stored SHOPWINDOW_PLACEMENT) != "$SHOPWINDOW_PLACEMENT" && -z $here ]] &&
    { ! has_overlay spark-cluster || [[ $(kafka_of "$before") == "a single broker" ]]; }; then
    die "The stack has data on its node ($(stored SHOPWINDOW_PLACEMENT)), which would not follow it to another." \
      "Restore a backup here first, as in docs/upgrading.md."
  fi
}

job_has_ended() { [[ $(docker service ps --format '{{.CurrentState}}' "$1") =~ ^(Complete|Failed|Rejected) ]]; }

# run_job NAME SCRIPT [OPTION...]: runs a shell script as a service, and prints how it ended.
# Unlike a container, a service can have a secret, and run on another node.
run_job() {
  local job=${STACK}_$1
  docker service rm "$job" >/dev/null 2>&1 || true
  docker service create --detach --quiet --no-resolve-image --name "$job" --restart-condition none \
    "${@:3}" --entrypoint sh apache/kafka:4.4.0 -c "$2" >/dev/null
  wait_for 120 job_has_ended "$job" || true
  docker service ps --no-trunc --format '{{.CurrentState}} {{.Error}}' "$job"
  docker service rm "$job" >/dev/null
}

add_overlays() {
  local overlay
  SHOPWINDOW_OVERLAYS=${WITH:-${SHOPWINDOW_OVERLAYS:-}}
  SHOPWINDOW_OVERLAYS=${SHOPWINDOW_OVERLAYS//,/ }
  [[ $SHOPWINDOW_OVERLAYS != none ]] || SHOPWINDOW_OVERLAYS=
  for overlay in $SHOPWINDOW_OVERLAYS; do
    grep -qxF -- "$overlay" <(known_overlays) ||
      die "There is no overlay '$overlay'. WITH is none, or any of: $(known_overlays | xargs)"
  done
  ! has_overlay kafka-cluster || ! has_overlay own-kafka || die "Choose one of kafka-cluster and own-kafka."
  require_safe_change
  remember SHOPWINDOW_OVERLAYS
  # In a fixed order, since a later file overrides an earlier one.
  for overlay in $(known_overlays); do
    if has_overlay "$overlay"; then run_hooks "" "$overlay"; fi
  done
}
