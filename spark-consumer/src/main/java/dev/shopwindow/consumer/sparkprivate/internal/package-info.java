/**
 * The only package that uses what Spark keeps private, and may change in any release. Each entry
 * has its reason, and the test that fails when an upgrade changes it. Not offered to other
 * programs.
 *
 * <ul>
 *   <li>{@code KafkaSourceProvider}, {@code KafkaOffsetRange}, {@code KafkaMicroBatchStream} and
 *       {@code KafkaBatchInputPartition} plan and checkpoint the offsets, while our tasks read
 *       them. Test: {@code UpgradeTest}.
 *   <li>{@code KafkaSourceOffset} tells how many records wait. Test: {@code BatchThrottleTest}.
 *   <li>{@code InternalRow} and {@code GenericInternalRow} are the only rows that a source can
 *       give. Test: {@code RangeTaskTest}.
 *   <li>{@code FileSystemBasedCheckpointFileManager} commits a checkpoint's file with a plain
 *       rename, which our file system makes durable. Test: {@code SparkInternalsTest}.
 *   <li>{@code Master} and {@code Worker} make a cluster of the consumer's image, which lacks
 *       Spark's scripts. Test: {@code SparkInternalsTest}.
 *   <li>{@code StateStore}, {@code StateStoreConf}, {@code StateStoreId}, {@code
 *       StateStoreProviderId}, {@code StateStoreIterator}, {@code RocksDBStateStoreProvider} and
 *       {@code NoPrefixKeyStateEncoderSpec} keep ids and days in the checkpoint, with no change to
 *       its plan. They take their settings from {@code SQLConf} and {@code SessionState}, and their
 *       entries as {@code UnsafeRow} and {@code UnsafeRowPair}, by {@code UnsafeRowWriter}. Test:
 *       {@code UpgradeTest}, {@code StateOnDiskSlowCheck}, and for snapshots {@code
 *       LongRunSlowCheck}.
 *   <li>{@code SparkStrategy}, {@code SparkPlanner}, {@code BasicOperators}, {@code TreeNode},
 *       {@code LogicalPlan}, {@code RepartitionByExpression}, {@code DirectShufflePartitionID},
 *       {@code SparkPlan}, {@code Attribute} and {@code Partitioning} give the task of a shard a
 *       preferred executor, out of those that {@code BlockManager}, {@code BlockManagerMaster} and
 *       {@code BlockManagerId} list. Test: {@code ShardAffinityTest}.
 *   <li>{@code Utils} knows an executor's host before the executor does. Test: {@code
 *       SparkSubmitCheck}.
 * </ul>
 *
 * <p>The query also relies on behaviour that Spark does not promise:
 *
 * <ul>
 *   <li>It calls foreachBatch before any task of the micro-batch starts, and serializes the stages
 *       only when a job starts. That is how they get their context. Test: {@code FlowTest}.
 *   <li>It runs a task for each partition of a shuffle, also for an empty one, and a task's number
 *       is that of its partition. So each shard commits its store. Test: {@code FlowTest}.
 *   <li>The job group of a query's tasks is the id of its run, under which it closes the state
 *       stores. Test: {@code FlowTest}.
 *   <li>It drops a late row by the previous micro-batch's watermark. Test: {@code
 *       SparkAgreementTest}.
 *   <li>Its checkpoint has a file under offsets for each micro-batch that is planned, with the
 *       watermark and the time, and one under commits for each that is done. Test: {@code
 *       UpgradeTest}, {@code FencingSlowCheck}.
 *   <li>It passes over a snapshot that cannot be opened, and loads an older one with the changelogs
 *       since. It takes a retried micro-batch's state store from that batch's plan. Test: {@code
 *       DamagedStateSlowCheck}.
 *   <li>It resumes a checkpoint whose plan had other stateless operators, and whose columns had
 *       other names. Test: {@code UpgradeTest}.
 * </ul>
 */
@NullMarked
package dev.shopwindow.consumer.sparkprivate.internal;

import org.jspecify.annotations.NullMarked;
