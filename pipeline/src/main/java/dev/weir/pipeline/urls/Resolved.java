package dev.weir.pipeline.urls;

import java.util.List;

/**
 * Where a specifier or URL leads.
 *
 * @param files the app's files that it names: one for {@link Kind#FILE}, and for {@link
 *     Kind#MAPPED} as many as the pages' import maps give
 * @param suffix the query and fragment as written, or empty
 */
public record Resolved(Kind kind, List<String> files, String suffix) {
  public static final Resolved EXTERNAL = new Resolved(Kind.EXTERNAL, List.of(), "");
  public static final Resolved NOWHERE = new Resolved(Kind.NOWHERE, List.of(), "");

  /** What a specifier or URL names. */
  public enum Kind {
    FILE,
    /** Files of the app, by way of an import map. The specifier must stay as it is. */
    MAPPED,
    /** Something on another server, named directly or by an import map. */
    EXTERNAL,
    NOWHERE
  }

  /** The first of {@link #files}. */
  public String file() {
    return files.getFirst();
  }
}
