MVN := mvn --batch-mode --no-transfer-progress -Dstyle.color=never
JAR := cli/target/shopwindow.jar
SOURCES := $(shell find pom.xml */pom.xml */src/main libs/*/pom.xml libs/*/src/main)
# The product, without e2e-tests and what only that downloads.
PRODUCT := --projects cli --also-make
SLOW := '*SlowCheck,CrashIT'
# $(call e2e,CLASS) runs one class of e2e-tests.
e2e = $(MVN) verify -Dsurefire.failIfNoSpecifiedTests=false -Dtest=$(1)

# Every target with a line of help.
.PHONY: help $(shell sed -n 's/^\([a-z-]*\):.*\#\# .*/\1/p' Makefile)
.NOTPARALLEL:

help:
	@awk -F ':.*## ' '/^##@/ { print "\n" substr($$0, 5) } NF > 1 && /^[a-z]/ { printf "  make %-15s %s\n", $$1, $$2 }' Makefile
	@printf '\nARGS="..." passes options on. STACK names the stack (default spark-windowing).\n'

##@ With only a JDK and Maven
demo: $(JAR) ## Run Kafka, the producer and the consumer here; Ctrl-C stops them
	@bin/shopwindow demo $(ARGS)

tutorial: $(JAR) ## Run STEP=1 to 8 of docs/tutorial.md
	@bin/shopwindow tutorial $(or $(STEP),1)

template: $(JAR) ## Run Template.java, a job to make your own, on the sales of a running demo
	@bin/shopwindow example template $(ARGS)

build: $(JAR) ## Build bin/shopwindow, without tests

dist: ## Build target/shopwindow-VERSION.tar.gz, which needs only a Java runtime
	@rm -f target/shopwindow-*.tar.gz
	$(MVN) --quiet -Dmaven.test.skip -Pdist,submit $(PRODUCT) package
	@ls target/shopwindow-*.tar.gz

test: ## Run the checks and the tests
	$(MVN) --threads 2 -Pchecks clean verify

test-fast: ## Run the tests that need no broker
	$(MVN) --threads 2 $(PRODUCT) test

test-slow: ## Run the tests of long runs, crashes, failing brokers, an old Kafka, databases, S3 and HDFS
	$(MVN) --quiet --file e2e-tests/src/test/old-kafka/pom.xml
	$(MVN) --quiet --file e2e-tests/src/test/debezium/pom.xml
	$(MVN) --quiet --file e2e-tests/src/test/hdfs/pom.xml
	$(MVN) --quiet --file e2e-tests/src/test/s3/pom.xml
	$(call e2e,$(SLOW))

test-bench: ## Run the checks and the tests of the benchmark
	$(MVN) --file benchmark/pom.xml -Pchecks verify

bench: $(JAR) ## Measure the consumer beside Flink, Kafka Streams and the textbook Spark query
	@scripts/bench $(ARGS)

crash-test: ## Kill the consumer KILLS=50 times and the broker a fifth as often, then audit
	$(call e2e,CrashIT) -Dkills=$(or $(KILLS),50)

fault-test: ## Mix faults at random for MINUTES=5 from SEED=1, and check each total
	$(call e2e,FaultLabSlowCheck) -Dseed=$(or $(SEED),1) -Dminutes=$(or $(MINUTES),5) $(ARGS)

upgrade-fixture: ## Write this release's data folder, which all later ones must resume
	$(call e2e,FixtureWriter) $(if $(NAME),-Dfixture=$(NAME))

record-release: ## Record the classes and commands of COMMIT=..., which all later ones must keep
	@scripts/record-release $(COMMIT)

submit-jar: ## Build the consumer as one jar for spark-submit
	$(MVN) --quiet -Psubmit -Dmaven.test.skip --projects spark-consumer --also-make package
	@echo "Built spark-consumer/target/shopwindow-spark-submit.jar"

test-submit: ## Run that jar on Spark's own jars, with executors in processes of their own
	$(MVN) --quiet --file e2e-tests/src/test/plain-spark/pom.xml
	$(call e2e,SparkSubmitCheck) -Psubmit

class-list: $(JAR) ## List the classes for class-data sharing anew, after an upgrade of Spark or Kafka
	@scripts/list-classes

docs: ## Write docs/options.md from the commands and the stack files
	$(MVN) --quiet $(PRODUCT) test -Dsurefire.failIfNoSpecifiedTests=false -Dtest=OptionsReferenceTest -Drewrite=true

format: ## Format the Java code
	$(MVN) --quiet spotless:apply
	$(MVN) --quiet --file benchmark/pom.xml spotless:apply

$(JAR): $(SOURCES)
	@echo "Building. The first time, Maven downloads Spark and Kafka." >&2
	@$(MVN) --quiet -Dmaven.test.skip $(PRODUCT) package >&2
	@touch $@

##@ On Docker Swarm
deploy: ## Build and start the stack; GENERATOR=off leaves the made-up sales out, WITH=... adds overlays
	@scripts/deploy

logs: ## Follow the consumer's log, or that of SERVICE=producer or kafka
	@scripts/logs

totals: ## Print the totals
days: ## Print each shop's takings per business day
late: ## Print the sales that missed their window
rejected: ## Print the records that were refused
inspect: ## Show how the newest records are read, and propose options
audit: ## Recount all sales, and compare
report: ## Sum the archive by day, or as in ARGS="--by hour --top 3"
totals days late rejected inspect audit report:
	@scripts/ask $@ $(ARGS)

sql: ## Open psql on the stack's PostgreSQL, after WITH=postgres
	@scripts/sql $(ARGS)

replay: ## Send the sales in FILE=...
	@scripts/replay $(ARGS)

send: ## Send WHAT=sale, late, duplicate, broken or future, on cue
	@scripts/send

shops: ## Name the shops, from the table in FILE=...
	@scripts/shops

example: ## Add an example job to the stack: NAME=ages ARGS=--sample
	@scripts/example $(NAME) $(ARGS)

till: ## Manage the accounts of tills: ARGS="add shop-7", "remove shop-7" or list
	@scripts/till $(ARGS)

drill: ## Kill each service in turn, then audit
	@scripts/drill

cluster-drill: ## On three nodes: kill a Spark worker, scale them, cut a node off, then audit
	@scripts/cluster-drill

reset: ## Set the results aside, and recount from the topic
	@scripts/reset $(ARGS)

archive: ## Check the archive's files, or go on from damage with ARGS=--rebuild or ARGS=--write-off
	@scripts/archive $(ARGS)

down: ## Remove the stack, and keep its data
	@scripts/down

destroy: ## Remove the stack, and delete its data
	@scripts/destroy $(ARGS)

images: ## Build the images of the producer and the consumer
	@scripts/images

push: ## Push the images for amd64 and arm64 to REGISTRY=...
	@scripts/push

##@ For CI
smoke: ## Deploy both stack files under another name, and check their totals
	@scripts/checks/smoke

smoke-secured: ## Send a sale as a till, and run a second stack on a Kafka with TLS and passwords
	@scripts/checks/smoke-secured

smoke-database: ## Deploy WITH=postgres, and check its tables
	@scripts/checks/smoke-database

smoke-compose: ## Run docker-compose.yml with COMPOSE="docker compose", and check its totals
	@scripts/checks/smoke-compose

test-dist: dist ## Unpack the package and run its demo, also on each Java in JAVA_HOMES=DIR:DIR
	@scripts/checks/test-dist target/shopwindow-*.tar.gz

lint-shell: ## Run ShellCheck on the scripts
	shellcheck --external-sources --source-path=SCRIPTDIR bin/shopwindow config/share-classes $$(find .ci scripts -type f)
