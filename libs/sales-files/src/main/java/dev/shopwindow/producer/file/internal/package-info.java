/** What a file leaves open, worded as questions that an option answers. */
@NullMarked
package dev.shopwindow.producer.file.internal;

import org.jspecify.annotations.NullMarked;
