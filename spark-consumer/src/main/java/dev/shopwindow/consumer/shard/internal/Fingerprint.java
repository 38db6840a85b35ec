package dev.shopwindow.consumer.shard.internal;

/**
 * Two hashes of a sale, so a duplicate has the fingerprint of its original.
 *
 * @param high the hash of its shop and its id
 * @param low the hash of all of its fields
 * @param totalCost the sale's money in its smallest steps, which a retraction needs
 * @param units its quantity, likewise
 */
public record Fingerprint(long high, long low, long totalCost, long units) {}
