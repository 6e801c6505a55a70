package dev.allot.jobs.internal.cli.option;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Options' numbers, refused while the command line is parsed and before any work. */
public final class Numbers {
  private Numbers() {}

  /** {@code 90s}, {@code 1.5h}, {@code 1h30m}, {@code 500ms}; a bare number is seconds. */
  public static final class TimeSpan implements ITypeConverter<Duration> {
    private static final Pattern PART = Pattern.compile("(\\d{1,9}(?:\\.\\d+)?)(ms|s|m|h|d|$)");

    @Override
    public Duration convert(String text) {
      Matcher part = PART.matcher(text);
      double millis = 0;
      int at = 0;
      while (at < text.length() && part.region(at, text.length()).lookingAt()) {
        if (at > 0 && part.group(2).isEmpty()) {
          break; // In 1h30, the 30 could be minutes or seconds.
        }
        millis += Double.parseDouble(part.group(1)) * millisIn(part.group(2));
        at = part.end();
      }
      if (at == 0 || at < text.length()) {
        throw new TypeConversionException(
            "'" + text + "' is not a length of time. Give one such as 90s, 20m or 1h30m");
      }
      return Duration.ofMillis((long) Math.min(millis, Long.MAX_VALUE / 2.0));
    }

    private static long millisIn(String unit) {
      return switch (unit) {
        case "ms" -> 1;
        case "m" -> 60_000;
        case "h" -> 3_600_000;
        case "d" -> 86_400_000;
        default -> 1000;
      };
    }
  }

  /** A share of at least 0 and below 1. */
  public static final class ShareOption implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      String refusal = "'" + text + "' is not a share from 0 to below 1. For 0.1%, give 0.001";
      double share = decimal(text, refusal).doubleValue();
      if (share < 0 || share >= 1) {
        throw new TypeConversionException(refusal);
      }
      return share;
    }
  }

  /** A whole number of 1 or more, also written as {@code 5e7}. */
  public static final class Count implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      String refusal = "'" + text + "' is not a whole number from 1 to 1e18";
      BigDecimal count = decimal(text, refusal);
      double size = count.doubleValue();
      if (size < 1 || size > 1e18 || count.stripTrailingZeros().scale() > 0) {
        throw new TypeConversionException(refusal);
      }
      return count.longValueExact();
    }
  }

  private static BigDecimal decimal(String text, String refusal) {
    try {
      return new BigDecimal(text);
    } catch (NumberFormatException e) {
      throw new TypeConversionException(refusal);
    }
  }
}
