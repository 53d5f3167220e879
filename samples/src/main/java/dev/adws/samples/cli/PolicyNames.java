package dev.adws.samples.cli;

import dev.adws.scheduler.Policy;
import java.util.Iterator;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The values of {@code --policy}: lists them for the help, and reads one. */
final class PolicyNames implements Iterable<String>, ITypeConverter<Policy> {
  @Override
  public Iterator<String> iterator() {
    return Policy.names().iterator();
  }

  @Override
  public Policy convert(String name) {
    try {
      return Policy.named(name);
    } catch (IllegalArgumentException e) {
      throw new TypeConversionException(e.getMessage());
    }
  }
}
