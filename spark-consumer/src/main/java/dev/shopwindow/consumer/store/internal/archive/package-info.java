/** How the archive's files get their names, all of a step or none, and how damage is found. */
@NullMarked
package dev.shopwindow.consumer.store.internal.archive;

import org.jspecify.annotations.NullMarked;
