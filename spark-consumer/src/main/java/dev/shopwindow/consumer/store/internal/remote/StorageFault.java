package dev.shopwindow.consumer.store.internal.remote;

import dev.shopwindow.common.command.Causes;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.text.Printable;
import java.util.Set;

/** The cause of each {@link Failure} of HDFS or S3, by which the archive knows to wait. */
public final class StorageFault extends RuntimeException {
  /** By name, since the jar for spark-submit does not bring Hadoop's module for S3. */
  private static final Set<String> REFUSALS =
      Set.of(
          "AccessControlException",
          "AccessDeniedException",
          "ClassNotFoundException",
          "NoAuthWithAWSException",
          "UnknownStoreException",
          "AWSBadRequestException",
          "AWSRedirectException");

  private StorageFault(Throwable cause) {
    super(cause);
  }

  public static Failure explain(HadoopStorage where, Throwable thrown) {
    StorageFault fault = new StorageFault(thrown);
    String wayOut =
        !fault.isRefusal()
            ? "Check that it runs and can be reached from here."
            : where.isObjectStore()
                ? "Check the bucket, the endpoint and the keys: in --hadoop-config, or AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY."
                : "Let this user, or that of HADOOP_USER_NAME, write there.";
    return Failure.of(
        "Cannot use %s: %s%n%s Nothing is lost."
            .formatted(where, Printable.cut(Causes.describe(thrown), 300), wayOut),
        fault);
  }

  /** Whether waiting will not help. */
  public boolean isRefusal() {
    return Causes.of(this).anyMatch(cause -> REFUSALS.contains(cause.getClass().getSimpleName()));
  }
}
