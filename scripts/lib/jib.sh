# shellcheck shell=bash
# Building images, for the engine and for a registry alike.

base_image() { echo "${SHOPWINDOW_BASE_IMAGE:-eclipse-temurin:25-jre-noble}"; }

# fingerprint MODULE...: changes when the sources of their images do.
fingerprint() {
  find pom.xml config/{jvm.options,classes.gz} libs/*/{pom.xml,src/main} "${@/%//pom.xml}" "${@/%//src/main}" \
    -type f -exec cksum {} + | sort | cksum | tr ' ' -
}

# jib GOAL "MODULE..." [MAVEN OPTION...]
jib() {
  mvn --batch-mode --quiet -Dstyle.color=never -Dmaven.test.skip --projects "${2// /,}" --also-make \
    package "jib:$1" -Djib.disableUpdateChecks=true -Dimage.tag="${SHOPWINDOW_IMAGE_TAG:-latest}" "${@:3}" >&2
}
