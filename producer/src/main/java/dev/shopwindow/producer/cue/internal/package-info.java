/** Single sales and mishaps that a presenter sends on cue. */
@NullMarked
package dev.shopwindow.producer.cue.internal;

import org.jspecify.annotations.NullMarked;
