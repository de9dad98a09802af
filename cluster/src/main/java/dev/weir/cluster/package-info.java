/**
 * Workers and their shared cache, on Hazelcast, whose types stay inside. No class here is loaded
 * unless a cluster is asked for.
 */
@NullMarked
package dev.weir.cluster;

import org.jspecify.annotations.NullMarked;
