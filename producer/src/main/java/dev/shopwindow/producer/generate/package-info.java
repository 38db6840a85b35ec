/** Made-up sales. */
@NullMarked
package dev.shopwindow.producer.generate;

import org.jspecify.annotations.NullMarked;
