package dev.shopwindow.consumer.shard.internal;

/**
 * A 128-bit hash of all fields of a sale, so a duplicate has the fingerprint of its original.
 *
 * @param totalCost the sale's money in its smallest steps, which a retraction needs
 * @param units its quantity, likewise
 */
public record Fingerprint(long high, long low, long totalCost, long units) {}
