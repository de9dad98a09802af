import com.sun.javafx.webkit.WebConsoleListener;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.scene.web.WebView;
import javafx.stage.Stage;

/** Shows the URL that each connection sends, until it closes, and prints the page's console. */
public class OpenInWebKit {
  private static WebView view;

  public static void main(String[] args) throws Exception {
    WebConsoleListener.setDefaultListener(
        (page, text, line, source) ->
            System.out.println(
                "[CONSOLE] " + (text.matches("(?s)\\w*Error: .*") ? "Uncaught " : "") + text));
    Platform.startup(OpenInWebKit::show);
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      System.out.println("Listening on " + server.getLocalPort());
      while (true) {
        try (Socket socket = server.accept()) {
          BufferedReader in =
              new BufferedReader(
                  new InputStreamReader(socket.getInputStream(), StandardCharsets.UTF_8));
          String url = in.readLine();
          Platform.runLater(() -> view.getEngine().load(url));
          in.readLine();
          Platform.runLater(() -> view.getEngine().load("about:blank"));
        }
      }
    }
  }

  private static void show() {
    view = new WebView();
    Stage stage = new Stage();
    stage.setScene(new Scene(view, 1024, 768));
    stage.show();
  }
}
