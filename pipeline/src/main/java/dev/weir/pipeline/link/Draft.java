package dev.weir.pipeline.link;

import dev.weir.pipeline.lookup.Blob;
import dev.weir.pipeline.urls.UrlPaths;
import dev.weir.pipeline.urls.Urls;
import dev.weir.storage.Key;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A file whose name holds a hash, and whose text names others like it.
 *
 * <p>Such files name each other in cycles, so no name can be a hash of finished bytes. It is a hash
 * of what decides those bytes: all that went into this draft, and into every draft it reaches.
 */
final class Draft {
  private final String prefix;
  private final boolean hashed;
  private final MessageDigest inputs = Key.newDigest();
  private final List<Draft> named = new ArrayList<>();
  private byte[] own = {};
  private byte @Nullable [] reach;
  private @Nullable String path;

  // The state of Tarjan's search for cycles.
  private int order;
  private int lowest;
  private int next;

  /**
   * Begins a draft.
   *
   * @param prefix its path, up to the hash
   * @param hashed false for a file whose URL must stay the same from build to build
   */
  Draft(String prefix, boolean hashed) {
    this.prefix = prefix;
    this.hashed = hashed;
  }

  /** The hash of all that decides the text, the names of other drafts aside. */
  MessageDigest inputs() {
    return inputs;
  }

  void dependsOn(String text) {
    inputs.update(text.getBytes(StandardCharsets.UTF_8));
    inputs.update((byte) 0);
  }

  /** Notes that the text will hold the other draft's name. */
  void names(Draft other) {
    dependsOn(UrlPaths.relative(prefix, other.prefix));
    named.add(other);
  }

  String path() {
    if (path == null) {
      throw new IllegalStateException(prefix + " has no name yet");
    }
    return path;
  }

  /** The path of a file that names no other. */
  static String nameOf(String prefix, Blob code) {
    return prefix + "-" + code.hash().toShortString() + ".js";
  }

  /** Gives every draft its name. */
  static void nameAll(Collection<Draft> drafts) {
    for (Draft draft : drafts) {
      draft.own = draft.inputs.digest();
    }
    int visited = 0;
    Deque<Draft> unnamed = new ArrayDeque<>();
    Deque<Draft> trail = new ArrayDeque<>();
    for (Draft start : drafts) {
      if (start.order == 0) {
        trail.push(start);
      }
      while (!trail.isEmpty()) {
        Draft draft = trail.element();
        if (draft.order == 0) {
          visited++;
          draft.order = visited;
          draft.lowest = visited;
          unnamed.push(draft);
        }
        if (draft.next == draft.named.size()) {
          trail.pop();
          if (draft.lowest == draft.order) {
            nameCycle(draft, unnamed);
          }
          continue;
        }
        Draft other = draft.named.get(draft.next);
        if (other.order == 0) {
          trail.push(other);
        } else {
          draft.lowest = other.path == null ? Math.min(draft.lowest, other.lowest) : draft.lowest;
          draft.next++;
        }
      }
    }
  }

  /** Names the drafts that reach each other, all of whose other dependencies have their names. */
  private static void nameCycle(Draft first, Deque<Draft> unnamed) {
    List<Draft> cycle = new ArrayList<>();
    do {
      cycle.add(unnamed.pop());
    } while (cycle.getLast().order != first.order);
    MessageDigest digest = first.inputs;
    Set<byte[]> members = new TreeSet<>(Arrays::compare);
    for (Draft member : cycle) {
      member.dependsOn(Urls.name(member.prefix));
      member.inputs.update(member.own);
      for (Draft other : member.named) {
        member.inputs.update(other.reach == null ? other.own : other.reach);
      }
      members.add(member.inputs.digest());
    }
    members.forEach(digest::update);
    byte[] shared = digest.digest();
    for (Draft member : cycle) {
      digest.update(shared);
      member.reach = digest.digest(member.own);
      String hash = "-" + Key.of(member.reach).toShortString();
      member.path = member.prefix + (member.hashed ? hash : "") + ".js";
    }
  }
}
