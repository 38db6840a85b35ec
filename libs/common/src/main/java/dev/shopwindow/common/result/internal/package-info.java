/** The arithmetic of windows, and the choice of a decoder for each record of a run. */
@NullMarked
package dev.shopwindow.common.result.internal;

import org.jspecify.annotations.NullMarked;
