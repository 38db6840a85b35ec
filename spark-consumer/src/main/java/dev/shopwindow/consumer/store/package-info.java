/** The data folder, and the checks that it still fits the settings and the topics. */
@NullMarked
package dev.shopwindow.consumer.store;

import org.jspecify.annotations.NullMarked;
