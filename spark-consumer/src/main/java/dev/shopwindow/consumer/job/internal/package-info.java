/** Options that the job shares with other commands. Not offered to other programs. */
@NullMarked
package dev.shopwindow.consumer.job.internal;

import org.jspecify.annotations.NullMarked;
