package dev.weir.engines;

import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyAttributes;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/**
 * Lets {@code -Dweir.fuzz=ROUNDS} and {@code -Dweir.seed=NUMBER} override the tries and the seed of
 * every property. jqwik finds it as a service.
 */
public final class LongerFuzzing implements AroundPropertyHook {
  /** A property with fewer tries than this starts a process in each, and keeps its number. */
  private static final int QUICK = 100;

  @Override
  public PropagationMode propagateTo() {
    return PropagationMode.ALL_DESCENDANTS;
  }

  @Override
  public PropertyExecutionResult aroundProperty(
      PropertyLifecycleContext context, PropertyExecutor property) throws Throwable {
    PropertyAttributes attributes = context.attributes();
    Integer rounds = Integer.getInteger("weir.fuzz");
    if (rounds != null && attributes.tries().orElse(QUICK) >= QUICK) {
      attributes.setTries(rounds);
    }
    String seed = System.getProperty("weir.seed");
    if (seed != null) {
      attributes.setSeed(seed);
    }
    return property.execute();
  }
}
