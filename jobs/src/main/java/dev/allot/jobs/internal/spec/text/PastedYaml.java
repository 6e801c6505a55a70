package dev.allot.jobs.internal.spec.text;

import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.scanner.Scanner;
import org.snakeyaml.engine.v2.scanner.ScannerImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;
import org.snakeyaml.engine.v2.tokens.Token;

/**
 * Undoes what editors and web pages do to YAML's structure. Each rule puts one character in the
 * place of another, so that those which turn out to lie within a value can be put back.
 */
final class PastedYaml {
  private static final Pattern BYTE_ORDER_MARK = Pattern.compile("(?m)^\ufeff+");
  private static final Pattern FENCE = Pattern.compile("(?m)^`(?=``[a-z]* *$)");
  private static final Pattern PASTED_SPACE = Pattern.compile("(?m)^[ \u00a0-]++|[:,][ \u00a0]++");
  private static final Pattern TAB_AFTER_KEY = Pattern.compile("(?m)^[ -]*+\\w++: *+\t[ \t]*+");

  /** YAML would take a bare {@code >=} for the start of a folded text. */
  private static final Pattern BARE_AT_LEAST = Pattern.compile("(?i)\\b(sense *+: ++)>=");

  private PastedYaml() {}

  /** Keeps every line's number. */
  static String mend(String text) {
    String written =
        BYTE_ORDER_MARK.matcher(text.replace("\r\n", "\n").replace('\r', '\n')).replaceAll("");
    String mended = FENCE.matcher(written).replaceAll("#");
    mended = PASTED_SPACE.matcher(mended).replaceAll(PastedYaml::plainSpaces);
    mended = TAB_AFTER_KEY.matcher(mended).replaceAll(PastedYaml::plainSpaces);
    mended = BARE_AT_LEAST.matcher(mended).replaceAll("$1\u2265 ");
    return mended.equals(written) ? written : withValuesOf(written, mended);
  }

  private static String plainSpaces(MatchResult spaces) {
    return spaces.group().replace('\u00a0', ' ').replace('\t', ' ');
  }

  private static String withValuesOf(String written, String mended) {
    int[] original = written.codePoints().toArray();
    int[] text = mended.codePoints().toArray();
    LoadSettings settings = LoadSettings.builder().setBufferSize(mended.length() + 1).build();
    try {
      Scanner scanner = new ScannerImpl(settings, new StreamReader(settings, mended));
      while (scanner.hasNext()) {
        Token token = scanner.next();
        if (token.getTokenId() == Token.ID.Scalar) {
          int from = token.getStartMark().orElseThrow().getIndex();
          restore(original, text, from + 1, token.getEndMark().orElseThrow().getIndex());
        }
      }
    } catch (YamlEngineException notYaml) {
      // The real parse fails in the same place, and gives the message.
      return mended;
    }
    return new String(text, 0, text.length);
  }

  /** The indentation of a value's lines is structure, and stays mended. */
  private static void restore(int[] original, int[] text, int from, int to) {
    boolean indentation = false;
    for (int at = from; at < to; at++) {
      indentation = text[at] == '\n' || (indentation && text[at] == ' ');
      text[at] = indentation ? text[at] : original[at];
    }
  }
}
