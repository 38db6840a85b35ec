/** What Spark keeps on this machine while it runs. Not offered to other programs. */
@NullMarked
package dev.shopwindow.consumer.engine.internal;

import org.jspecify.annotations.NullMarked;
