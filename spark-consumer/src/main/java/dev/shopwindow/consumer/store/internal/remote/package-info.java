/** HDFS and S3, through Hadoop's own file systems. Not offered to other programs. */
@NullMarked
package dev.shopwindow.consumer.store.internal.remote;

import org.jspecify.annotations.NullMarked;
