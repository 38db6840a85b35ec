/** The exports of well-known tills and shop systems, which are recognised by their headers. */
@NullMarked
package dev.shopwindow.producer.file.internal.exports;

import org.jspecify.annotations.NullMarked;
