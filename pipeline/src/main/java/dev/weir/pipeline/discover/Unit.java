package dev.weir.pipeline.discover;

import dev.weir.compiler.chunk.ChunkResult;
import dev.weir.pipeline.lookup.CompiledChunk;
import java.util.List;

/** A chunk in one of its forms, with its references resolved: a node of an app's graph. */
public final class Unit {
  private final Chunk chunk;
  private final Form form;
  private final CompiledChunk compiled;
  private final List<Link> links;

  Unit(Chunk chunk, Form form, CompiledChunk compiled, List<Link> links) {
    this.chunk = chunk;
    this.form = form;
    this.compiled = compiled;
    this.links = links;
  }

  public Chunk chunk() {
    return chunk;
  }

  public String path() {
    return chunk.path();
  }

  public Form form() {
    return form;
  }

  public CompiledChunk compiled() {
    return compiled;
  }

  public ChunkResult facts() {
    return compiled.facts();
  }

  public List<Link> links() {
    return links;
  }

  /** Whether it imports anything, by whatever name. */
  public boolean imports() {
    return facts().computedImports() || links.stream().anyMatch(Link::isImport);
  }
}
