/** What the data folder holds, and under which names. Not offered to other programs. */
@NullMarked
package dev.shopwindow.consumer.store.internal;

import org.jspecify.annotations.NullMarked;
