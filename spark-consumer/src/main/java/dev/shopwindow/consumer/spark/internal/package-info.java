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
 *   <li>{@code Utils} knows an executor's host before the executor does. Test: {@code
 *       SparkSubmitCheck}.
 * </ul>
 */
@NullMarked
package dev.shopwindow.consumer.spark.internal;

import org.jspecify.annotations.NullMarked;
