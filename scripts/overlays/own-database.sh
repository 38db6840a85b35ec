# shellcheck shell=bash
# Checks the address of the user's own database, and the secret with its password.
# No message quotes a value, since someone may have put a password there.
source scripts/lib/sink.sh

! has_overlay postgres || die "Choose one of postgres and own-database."
[[ ${SHOPWINDOW_JDBC_URL:-} =~ ^jdbc:(postgresql|mariadb|mysql): && ! $SHOPWINDOW_JDBC_URL =~ [?\&\;][Pp]assword[0-9]*=|//[^/?]*@ ]] ||
  die "own-database needs SHOPWINDOW_JDBC_URL, with no password in it:" \
    "  make deploy WITH=own-database SHOPWINDOW_JDBC_URL=jdbc:postgresql://db.example.com/sales"
[[ ! $SHOPWINDOW_JDBC_URL =~ //(localhost[:/]|127\.|\[::1\]) ]] ||
  die "SHOPWINDOW_JDBC_URL is a loopback address, which in a container is that container." \
    "Give an address of your database that other machines can reach."
docker secret inspect -- "${SHOPWINDOW_JDBC_PASSWORD_SECRET:-.}" >/dev/null 2>&1 ||
  die "SHOPWINDOW_JDBC_PASSWORD_SECRET names no secret of this swarm. Make one, and give its name:" \
    "  docker secret create database-password password.txt"
remember SHOPWINDOW_JDBC_URL SHOPWINDOW_JDBC_USER SHOPWINDOW_JDBC_PASSWORD_SECRET
add_sink
