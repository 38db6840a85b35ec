/** Files and folders, whatever keeps them, and the local disk. Not offered to other programs. */
@NullMarked
package dev.shopwindow.consumer.store.internal.storage;

import org.jspecify.annotations.NullMarked;
