package dev.weir.pipeline.html;

/** A page or manifest that weir cannot build from. */
public final class PageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String file;

  public PageException(String file, String message) {
    super(message, null, false, false);
    this.file = file;
  }

  /** The file's path in the app's folder. */
  public String file() {
    return file;
  }
}
