# shellcheck shell=bash
# Chooses the cluster's shared storage, its secret, and where its workers run.

choose_shared_storage() {
  if [[ ${SHOPWINDOW_SHARED:-} == hdfs://* ]]; then
    # The file's volume is then an empty one.
    export SHOPWINDOW_SHARED_ROOT=${SHOPWINDOW_SHARED%/}
    SHOPWINDOW_SHARED_TYPE=tmpfs SHOPWINDOW_SHARED_DEVICE=tmpfs SHOPWINDOW_SHARED_OPTIONS=size=1m
  elif [[ ${SHOPWINDOW_SHARED:-} =~ ^([A-Za-z0-9.-]+):(/.*)$ ]]; then
    SHOPWINDOW_SHARED_TYPE=nfs
    SHOPWINDOW_SHARED_DEVICE=:${BASH_REMATCH[2]}
    # By default a node remembers that a file was missing, and so overlooks one that another has since written.
    SHOPWINDOW_SHARED_OPTIONS=addr=${BASH_REMATCH[1]},${SHOPWINDOW_NFS_OPTIONS:-nfsvers=4,hard,lookupcache=positive}
  elif [[ ${SHOPWINDOW_SHARED:-} == /* ]]; then
    SHOPWINDOW_SHARED_TYPE=none
    SHOPWINDOW_SHARED_DEVICE=$SHOPWINDOW_SHARED
    SHOPWINDOW_SHARED_OPTIONS=bind
  else
    die "spark-cluster keeps the checkpoint and the archive on storage that every node shares. Set one of:" \
      "  SHOPWINDOW_SHARED=hdfs://HOST:PORT/FOLDER" \
      "  SHOPWINDOW_SHARED=SERVER:/EXPORT   for NFS" \
      "  SHOPWINDOW_SHARED=/FOLDER          for storage that every node has mounted there"
  fi
  SHOPWINDOW_SHARED_FOLDER=${SHOPWINDOW_SHARED_FOLDER:-$STACK}
  [[ $SHOPWINDOW_SHARED_FOLDER =~ ^[A-Za-z0-9][A-Za-z0-9._-]*$ ]] ||
    die "SHOPWINDOW_SHARED_FOLDER is the plain name of one folder, not '$SHOPWINDOW_SHARED_FOLDER'."
  SHOPWINDOW_SHARED_VOLUME=${STACK}_shared-$(cksum <<<"$SHOPWINDOW_SHARED_DEVICE $SHOPWINDOW_SHARED_OPTIONS" | cut -d' ' -f1)
  export SHOPWINDOW_SHARED_TYPE SHOPWINDOW_SHARED_DEVICE SHOPWINDOW_SHARED_OPTIONS SHOPWINDOW_SHARED_VOLUME
  remember SHOPWINDOW_SHARED SHOPWINDOW_SHARED_FOLDER SHOPWINDOW_NFS_OPTIONS
}

choose_spark_secret() {
  SHOPWINDOW_SPARK_SECRET=${SHOPWINDOW_SPARK_SECRET:-$STACK.spark-secret}
  make_secret "$SHOPWINDOW_SPARK_SECRET" Spark
  remember SHOPWINDOW_SPARK_SECRET
}

choose_workers() {
  # So that a deployment does not undo `docker service scale`.
  SHOPWINDOW_WORKERS=${SHOPWINDOW_WORKERS:-$(replicas_of spark-worker || true)}
  if [[ -n ${SHOPWINDOW_WORKER_PLACEMENT:-} ]]; then
    remember SHOPWINDOW_WORKER_PLACEMENT
  elif [[ -z $SHOPWINDOW_REGISTRY ]]; then
    SHOPWINDOW_WORKER_PLACEMENT=$SHOPWINDOW_PLACEMENT
    (($(docker node ls -q | wc -l) == 1)) ||
      say "The workers stay on this node, which alone has their image. REGISTRY=... lets them spread."
  fi
  export SHOPWINDOW_WORKERS SHOPWINDOW_WORKER_PLACEMENT
  remember SHOPWINDOW_WORKER_MEMORY SHOPWINDOW_EXECUTOR_MEMORY
}

choose_shared_storage
choose_spark_secret
choose_workers
files+=(-c deploy/spark-cluster.yml)
