package dev.weir.pipeline.polyfill;

import dev.weir.pipeline.lookup.Blob;
import dev.weir.pipeline.lookup.Packed;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The polyfills of an app's pages, in files among which a browser with modules chooses.
 *
 * @param ages one for each {@link Age}, with the checks of the built-ins that later ones do not
 *     hold
 * @param faultyUntil the number of the last age that has some built-in only in part, or -1
 * @param own the user's packages
 * @param loader what the legacy build needs after the others: helpers, those packages and SystemJS
 */
public record SplitPolyfills(
    List<File> ages,
    int faultyUntil,
    List<File> web,
    File own,
    File loader,
    Conditions conditions,
    List<Forecast> forecasts) {

  /**
   * Code for the gate, which fails where a browser lacks something.
   *
   * @param recent whether a browser of {@link Age#RECENT} may fail it
   */
  public record Check(String code, boolean recent) {}

  /**
   * A file for the browsers that fail one of its checks. It is empty if they need none.
   *
   * @param stem its name, up to the hash
   * @param parts the names of its {@link Polyfills.Part}s
   */
  public record File(String stem, Blob script, List<String> parts, List<Check> checks) {
    public byte[] code() {
      return script.bytes();
    }
  }

  /**
   * What no file helps with.
   *
   * @param forModernChunks a browser that fails one gets the legacy build
   * @param forTheseFiles one that fails these gets that with all polyfills
   */
  public record Conditions(List<Check> forModernChunks, List<Check> forTheseFiles) {}

  /**
   * What a target will choose, by the support data.
   *
   * @param whole whether it gets all polyfills in one file, in place of the {@code stems}
   */
  public record Forecast(String target, boolean legacy, boolean whole, List<String> stems) {}

  Packed.Writer encode() {
    Packed.Writer out = new Packed.Writer();
    Consumer<Check> check = it -> out.text(it.code).flag(it.recent);
    Consumer<File> file =
        it -> out.text(it.stem).blob(it.script).texts(it.parts).list(it.checks, check);
    out.list(ages, file).number(faultyUntil).list(web, file);
    file.accept(own);
    file.accept(loader);
    out.list(conditions.forModernChunks, check).list(conditions.forTheseFiles, check);
    return out.list(
        forecasts, it -> out.text(it.target).flag(it.legacy).flag(it.whole).texts(it.stems));
  }

  static SplitPolyfills decode(Packed.Reader in) {
    Function<Packed.Reader, Check> check = _ -> new Check(in.text(), in.flag());
    Function<Packed.Reader, File> file =
        _ -> new File(in.text(), in.blob(), in.texts(), in.list(check));
    return new SplitPolyfills(
        in.list(file),
        in.number(),
        in.list(file),
        file.apply(in),
        file.apply(in),
        new Conditions(in.list(check), in.list(check)),
        in.list(_ -> new Forecast(in.text(), in.flag(), in.flag(), in.texts())));
  }
}
