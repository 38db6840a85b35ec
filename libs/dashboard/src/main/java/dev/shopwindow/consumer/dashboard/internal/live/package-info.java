/** What an open page is sent: its state, and the sales that no batch has counted yet. */
@NullMarked
package dev.shopwindow.consumer.dashboard.internal.live;

import org.jspecify.annotations.NullMarked;
