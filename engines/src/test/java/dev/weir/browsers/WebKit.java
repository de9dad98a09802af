package dev.weir.browsers;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** JavaFX's WebKit on a display of its own. It stays up for all tests. */
final class WebKit implements Browser.Running {
  private static final Pattern LISTENING = Pattern.compile("Listening on (\\d+)");

  /** Xvfb picks a free display, and tells which on the descriptor that it is given. */
  private static final String ON_A_DISPLAY =
      "read -r number < <(exec Xvfb -displayfd 1 -nolisten tcp -nolock -screen 0 1024x768x24);"
          + " DISPLAY=:$number exec \"$@\"";

  private final BrowserProcess process;
  private final int port;

  WebKit() throws IOException, InterruptedException {
    Path jars = Binaries.javaFx();
    process =
        new BrowserProcess(
            scratch ->
                List.of(
                    "bash",
                    "-c",
                    ON_A_DISPLAY,
                    "webkit",
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "-Dprism.order=sw",
                    "-XX:TieredStopAtLevel=1",
                    "-XX:+UseSerialGC",
                    "-Duser.home=" + scratch,
                    "-cp",
                    jars + "/*",
                    Browser.copyDriver("OpenInWebKit.java", scratch)));
    port = Integer.parseInt(process.await(LISTENING, "WebKit (run scripts/test-tools.sh)"));
  }

  @Override
  public Visit open(String url) throws IOException, InterruptedException {
    process.forgetOutput();
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket.getOutputStream().write((url + "\n").getBytes(UTF_8));
      return Browser.listen(process);
    }
  }
}
