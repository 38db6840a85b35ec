/** The replay command: a user's own sales, sent in the order in which they happened. */
@NullMarked
package dev.shopwindow.producer.replay;

import org.jspecify.annotations.NullMarked;
