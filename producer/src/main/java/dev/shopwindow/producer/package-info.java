/** The producer's commands. This module has no Spark. */
@NullMarked
package dev.shopwindow.producer;

import org.jspecify.annotations.NullMarked;
