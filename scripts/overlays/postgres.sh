# shellcheck shell=bash
# Makes the password of the stack's own PostgreSQL.
source scripts/lib/sink.sh

export SHOPWINDOW_JDBC_PASSWORD_SECRET=$STACK.postgres-password
make_secret "$SHOPWINDOW_JDBC_PASSWORD_SECRET" PostgreSQL
pull_if_missing postgres:17-bookworm
add_sink
files+=(-c deploy/postgres.yml)
