/**
 * The ledger's rules for run.json and for the running counts. What Kafka says comes in as values,
 * so the rules need no broker. Not offered to other programs.
 */
@NullMarked
package dev.shopwindow.consumer.store.internal.ledger;

import org.jspecify.annotations.NullMarked;
