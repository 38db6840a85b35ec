# shellcheck shell=bash
# The password goes with the database.

docker secret rm "$STACK.postgres-password" >/dev/null 2>&1 || true
