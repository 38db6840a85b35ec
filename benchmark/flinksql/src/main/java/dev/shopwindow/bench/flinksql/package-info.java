/** The query in Flink SQL, on an upsert source. */
@NullMarked
package dev.shopwindow.bench.flinksql;

import org.jspecify.annotations.NullMarked;
