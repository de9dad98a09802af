package dev.weir.loadtests;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Commands that run another with one of the test's folders made hostile. They leave the folder's
 * permissions and mounts as they were.
 */
final class Confinement {
  private Confinement() {}

  /** Puts the folder on a disk of its own, and copies back what is there afterwards. */
  static List<String> otherMount(Path folder) throws IOException, InterruptedException {
    assumeMounting(folder);
    String script =
        """
        set -e
        folder=$1; shift
        mount -t tmpfs none "$folder"
        "$@"
        cp -R "$folder" "$folder.after"
        umount "$folder" && rmdir "$folder" && mv "$folder.after" "$folder"
        """;
    return List.of("unshare", "-rm", "sh", "-c", script, "sh", folder.toString());
  }

  private static void assumeMounting(Path folder) throws IOException, InterruptedException {
    Files.createDirectories(folder);
    Process probe =
        new ProcessBuilder("unshare", "-rm", "mount", "-t", "tmpfs", "none", folder.toString())
            .start();
    assumeTrue(probe.waitFor() == 0, "unshare cannot mount a private disk here");
  }

  static List<String> readOnly(Path folder) {
    // Root is bound by permissions only once it has given up the right to override them.
    String script =
        """
        folder=$1; shift
        [ "$(id -u)" != 0 ] || set -- setpriv --bounding-set=-dac_override --inh-caps=-all "$@"
        chmod -R a-w "$folder"
        "$@"; status=$?
        chmod -R u+w "$folder"
        exit $status
        """;
    return List.of("sh", "-c", script, "sh", folder.toString());
  }

  /**
   * Puts the folder on a private disk with 40 kB to spare, and copies back what is there
   * afterwards. Skips the test on a system that allows no mount namespace.
   */
  static List<String> fullDisk(Path folder) throws IOException, InterruptedException {
    assumeMounting(folder);
    String script =
        """
        set -e
        folder=$1; shift
        mv "$folder" "$folder.before" && mkdir "$folder"
        mount -t tmpfs -o size=64m none "$folder"
        cp -R "$folder.before/." "$folder" && rm -r "$folder.before"
        mount -o remount,size=$(($(du -sk "$folder" | cut -f1) + 40))k "$folder"
        status=0; "$@" || status=$?
        cp -R "$folder" "$folder.after"
        umount "$folder" && rmdir "$folder" && mv "$folder.after" "$folder"
        exit $status
        """;
    return List.of("unshare", "-rm", "sh", "-c", script, "sh", folder.toString());
  }
}
