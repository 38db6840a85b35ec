package dev.shopwindow.e2e.storage;

import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.conf.Configuration;

/**
 * Runs Hadoop's minicluster on its own jars: FOLDER PORT. The tests do not compile against those.
 */
public final class HdfsMain {
  private HdfsMain() {}

  public static void main(String[] arguments) throws ReflectiveOperationException {
    Configuration settings = new Configuration();
    settings.set("hdfs.minidfs.basedir", arguments[0]);
    Class<?> type = Class.forName("org.apache.hadoop.hdfs.MiniDFSCluster$Builder");
    Object builder = type.getConstructor(Configuration.class).newInstance(settings);
    type.getMethod("nameNodePort", int.class).invoke(builder, Integer.parseInt(arguments[1]));
    type.getMethod("build").invoke(builder);
    System.out.println("HDFS is ready");
    while (true) {
      LockSupport.park();
    }
  }
}
