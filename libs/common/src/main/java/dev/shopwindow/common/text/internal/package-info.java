/** What both sales and their printed form rest on: the decimals of money, and hashes. */
@NullMarked
package dev.shopwindow.common.text.internal;

import org.jspecify.annotations.NullMarked;
