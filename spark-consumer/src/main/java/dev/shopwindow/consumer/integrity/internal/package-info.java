/** The commands that check the archive, and that go on from a damaged one. */
@NullMarked
package dev.shopwindow.consumer.integrity.internal;

import org.jspecify.annotations.NullMarked;
