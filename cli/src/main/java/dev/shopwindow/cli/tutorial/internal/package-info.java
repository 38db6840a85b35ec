/** Runs the tutorial's steps on a broker of their own. Not offered to other programs. */
@NullMarked
package dev.shopwindow.cli.tutorial.internal;

import org.jspecify.annotations.NullMarked;
