/** What the audit of the topics shares with that of the archive. */
@NullMarked
package dev.shopwindow.consumer.audit.internal;

import org.jspecify.annotations.NullMarked;
