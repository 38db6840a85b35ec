/** Every command under one name. */
@NullMarked
package dev.shopwindow.cli;

import org.jspecify.annotations.NullMarked;
