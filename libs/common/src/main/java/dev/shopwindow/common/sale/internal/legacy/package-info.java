/** How release 0.1.0 read a record. What it counted must be read by the same rules for good. */
@NullMarked
package dev.shopwindow.common.sale.internal.legacy;

import org.jspecify.annotations.NullMarked;
