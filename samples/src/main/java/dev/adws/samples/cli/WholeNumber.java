package dev.adws.samples.cli;

import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads an option's value as an {@code int} within limits. */
public abstract class WholeNumber implements ITypeConverter<Integer> {
  private final int min;
  private final int max;

  /** Accepts {@code min} to {@code max}, both included. */
  protected WholeNumber(int min, int max) {
    this.min = min;
    this.max = max;
  }

  @Override
  public final Integer convert(String text) {
    int value;
    try {
      value = Integer.parseInt(text.strip());
    } catch (NumberFormatException e) {
      throw refusal(text);
    }
    if (value < min || value > max) {
      throw refusal(text);
    }
    return value;
  }

  private TypeConversionException refusal(String text) {
    return new TypeConversionException(
        "'" + text + "' is not a whole number from " + min + " to " + max);
  }

  /** One or more. */
  public static final class Positive extends WholeNumber {
    Positive() {
      super(1, Integer.MAX_VALUE);
    }
  }

  /** Zero or more. */
  public static final class NotNegative extends WholeNumber {
    NotNegative() {
      super(0, Integer.MAX_VALUE);
    }
  }

  /** A number of threads that a system can be expected to start. */
  public static final class Workers extends WholeNumber {
    Workers() {
      super(1, 4096);
    }
  }
}
