package dev.weir.pipeline.discover;

import com.github.difflib.DiffUtils;
import com.github.difflib.algorithm.myers.MyersDiffWithLinearSpace;
import com.github.difflib.patch.AbstractDelta;
import dev.weir.pipeline.html.SourceText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Takes weir's changes out of a page or manifest that somebody has edited since, and keeps theirs.
 */
final class EditedPage {
  private static final Pattern SIGN = Pattern.compile("data-weir-|legacy-polyfills");
  private static final Pattern ADDED =
      Pattern.compile(
          "(?is)<script\\b[^>]*\\sdata-weir-(?:gate|test|own|file|sheets|modern|pins)\\b[^>]*>.*?</script\\s*>|\\sdata-weir-entry=(?:\"[^\"]*\"|'[^']*')");
  private static final Pattern WORD = Pattern.compile("[<>\"]|\\s+|[^<>\"\\s]+");

  private EditedPage() {}

  /** Whether any of weir's changes are left in it. Otherwise a bundler has written it anew. */
  static boolean isBuilt(byte[] page) {
    return SIGN.matcher(SourceText.of(page).units()).find();
  }

  /** Empty if both have changed the same words. */
  static Optional<byte[]> withoutBuild(byte[] original, byte[] built, byte[] edited) {
    List<String> words = wordsOf(built);
    List<AbstractDelta<String>> undoing = changes(words, wordsOf(original));
    List<AbstractDelta<String>> all = new ArrayList<>(changes(words, wordsOf(edited)));
    List<AbstractDelta<String>> edits = List.copyOf(all);
    for (AbstractDelta<String> undo : undoing) {
      List<AbstractDelta<String>> met = edits.stream().filter(edit -> overlap(edit, undo)).toList();
      if (met.isEmpty()) {
        all.add(undo);
      } else if (met.stream().allMatch(EditedPage::isSpacing)) {
        all.removeAll(met);
        all.add(undo);
      } else if (!isSpacing(undo)) {
        return Optional.empty();
      }
    }
    all.sort(
        Comparator.comparingInt((AbstractDelta<String> it) -> it.getSource().getPosition())
            .thenComparingInt(EditedPage::end));
    StringBuilder text = new StringBuilder();
    int done = 0;
    for (AbstractDelta<String> change : all) {
      words.subList(done, change.getSource().getPosition()).forEach(text::append);
      change.getTarget().getLines().forEach(text::append);
      done = end(change);
    }
    words.subList(done, words.size()).forEach(text::append);
    return Optional.of(SourceText.of(edited).toBytes(text.toString()));
  }

  /** Without weir's own tags, which a formatter may have changed and the build writes again. */
  private static List<String> wordsOf(byte[] page) {
    String text = ADDED.matcher(SourceText.of(page).units()).replaceAll("");
    return WORD.matcher(text).results().map(MatchResult::group).toList();
  }

  private static List<AbstractDelta<String>> changes(List<String> from, List<String> to) {
    return DiffUtils.diff(from, to, new MyersDiffWithLinearSpace<String>()).getDeltas();
  }

  private static boolean overlap(AbstractDelta<String> a, AbstractDelta<String> b) {
    return a.getSource().getPosition() < end(b) && b.getSource().getPosition() < end(a);
  }

  private static int end(AbstractDelta<String> change) {
    return change.getSource().getPosition() + change.getSource().size();
  }

  private static boolean isSpacing(AbstractDelta<String> change) {
    return Stream.of(change.getSource(), change.getTarget())
        .flatMap(side -> side.getLines().stream())
        .allMatch(String::isBlank);
  }
}
