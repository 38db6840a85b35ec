# shellcheck shell=bash
# Checks the archive's address, and the secret with Hadoop's properties.
# No message quotes a value, since someone may have put a key there.

[[ ${SHOPWINDOW_ARCHIVE_DIR:-} =~ ^(s3a?|hdfs)://[^@]+$ ]] ||
  die "own-storage needs SHOPWINDOW_ARCHIVE_DIR as s3a://BUCKET/FOLDER or hdfs://HOST:PORT/FOLDER, with no key in it."
docker secret inspect -- "${SHOPWINDOW_HADOOP_CONFIG_SECRET:-.}" >/dev/null 2>&1 ||
  die "SHOPWINDOW_HADOOP_CONFIG_SECRET names no secret of this swarm. Make one, and give its name:" \
    "  docker secret create hadoop-config hadoop.properties"
remember SHOPWINDOW_ARCHIVE_DIR SHOPWINDOW_HADOOP_CONFIG_SECRET
files+=(-c deploy/own-storage.yml)
