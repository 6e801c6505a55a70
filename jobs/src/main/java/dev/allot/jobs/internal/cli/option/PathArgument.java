package dev.allot.jobs.internal.cli.option;

import dev.allot.jobs.internal.base.Locations;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** A path or a Hadoop URI on the command line, such as {@code plan-2031-03-01T06:00}. */
public final class PathArgument implements ITypeConverter<String> {
  @Override
  public String convert(String text) {
    if (text.isEmpty()) {
      throw new TypeConversionException("the path is empty. Is a shell variable unset?");
    }
    return Locations.unambiguous(text);
  }
}
