package dev.allot.jobs.internal.spec.text;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.base.Encodings;
import dev.allot.jobs.internal.base.Names;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.composer.Composer;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.parser.Parser;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;

/** From a problem file's bytes to its YAML tree, within the stated limits. */
public final class ProblemText {
  static final int MOST_BYTES = 1 << 20;
  static final int DEEPEST = 16;
  public static final int MOST_ALIASES = 200;

  /** YAML takes a leading star for an alias, and a backslash in double quotes for an escape. */
  private static final Pattern PATH_TO_QUOTE =
      Pattern.compile("(?i)\\bpath *+: ++(\\*|\"[^\"\\\\]*+\\\\)");

  private static final Pattern TITLE = Pattern.compile("\\s*+(\\p{L}[^:\n]*+)\n");

  private ProblemText() {}

  public static String read(FileSystem files, Path file, String name) throws IOException {
    byte[] bytes;
    try (InputStream in = files.open(file)) {
      bytes = in.readNBytes(MOST_BYTES + 1);
    }
    if (bytes.length > MOST_BYTES) {
      throw new BadInput(
          name + " is larger than 1 MiB, the limit for a problem file. Keep data in tables.");
    }
    Charset charset = Encodings.detect(bytes, name, "Save it as UTF-8 text.");
    String text = new String(bytes, charset);
    int undecoded = text.indexOf('\ufffd');
    if (undecoded >= 0 && !Arrays.equals(text.getBytes(charset), bytes)) {
      throw new BadInput(
          "%s line %d has bytes that are no text in the file's encoding. Save it as UTF-8 text."
              .formatted(name, text.substring(0, undecoded + 1).lines().count()));
    }
    return text;
  }

  public static Node parse(String text, String name) {
    String yaml = PastedYaml.mend(Variables.mark(text));
    LoadSettings settings =
        LoadSettings.builder()
            .setSchema(new FailsafeSchema())
            .setMaxAliasesForCollections(MOST_ALIASES)
            .setBufferSize(yaml.length() + 1)
            .build();
    try {
      checkLimits(new ParserImpl(settings, new StreamReader(settings, yaml)), name);
      return new Composer(settings, new ParserImpl(settings, new StreamReader(settings, yaml)))
          .getSingleNode()
          .orElseThrow(
              () -> new BadInput(name + " is empty. Give it indices, cost and constraints."));
    } catch (MarkedYamlEngineException e) {
      throw notYaml(e, yaml, name);
    } catch (ReaderException e) {
      long line = 1 + yaml.codePoints().limit(e.getPosition()).filter(c -> c == '\n').count();
      throw new BadInput(
          "%s line %d holds the control character U+%04X. A problem file is YAML text."
              .formatted(name, line, e.getCodePoint()));
    } catch (YamlEngineException e) {
      throw new BadInput(name + " is not valid YAML: " + e.getMessage());
    }
  }

  public static int line(Optional<Mark> mark) {
    return mark.map(Mark::getLine).orElse(0) + 1;
  }

  /** Checks the limits on the parser's events, before the recursion that builds the tree. */
  private static void checkLimits(Parser parser, String name) {
    int depth = 0;
    int aliases = 0;
    while (parser.hasNext()) {
      Event event = parser.next();
      switch (event.getEventId()) {
        case MappingStart, SequenceStart -> depth++;
        case MappingEnd, SequenceEnd -> depth--;
        case Alias -> aliases++;
        default -> {}
      }
      if (depth > DEEPEST || aliases > MOST_ALIASES) {
        String limit = depth > DEEPEST ? DEEPEST + " levels of nesting" : MOST_ALIASES + " aliases";
        throw new BadInput(
            "%s line %d: more than %s, the limit for a problem file."
                .formatted(name, line(event.getStartMark()), limit));
      }
    }
  }

  private static BadInput notYaml(MarkedYamlEngineException fault, String yaml, String name) {
    int line = line(fault.getProblemMark());
    String text = Variables.unmark(yaml.lines().skip(line - 1L).findFirst().orElse(""));
    if (text.matches(" *\t.*")) {
      return new BadInput(
          "%s line %d is indented with a tab, which YAML forbids. Use spaces."
              .formatted(name, line));
    }
    Matcher title = TITLE.matcher(yaml);
    if (title.lookingAt()) {
      return new BadInput(
          "%s starts with %s, which is no key. Start a title or a comment with #."
              .formatted(name, Names.quoted(Variables.unmark(title.group(1)))));
    }
    if (PATH_TO_QUOTE.matcher(text).find()) {
      return new BadInput(
          "%s line %d is not valid YAML at %s. Put the path in single quotes, with / between folders."
              .formatted(name, line, Names.quoted(text.strip())));
    }
    String context =
        fault.getContextMark().isEmpty() || fault.getContext() == null
            ? ""
            : " (%s from line %d)".formatted(fault.getContext(), line(fault.getContextMark()));
    return new BadInput(
        "%s line %d is not valid YAML at %s: %s%s. Check its indentation, quotes and brackets."
            .formatted(name, line, Names.quoted(text.strip()), fault.getProblem(), context));
  }
}
