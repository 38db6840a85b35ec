/** `shopwindow explain`: the watermark at work on a dozen sales. Not offered to other programs. */
@NullMarked
package dev.shopwindow.consumer.explain.internal;

import org.jspecify.annotations.NullMarked;
