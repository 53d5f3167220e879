package dev.adws.samples.graph.read;

import java.io.IOException;
import java.nio.CharBuffer;
import java.util.regex.Pattern;

/**
 * The fields of the current line, one after another. Blanks separate them, and so does a comma or a
 * semicolon if that is what follows the first. So {@code 1;2;0,5} has three.
 */
final class Fields {
  private static final int SHOWN = 40;
  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(N/A|NAME\\?|(VALUE|REF|NUM|NULL|DIV/0)!)");

  private final Lines lines;
  private char[] chars;
  private int position;
  private char separator;
  private int count;
  private int start;
  private int end;

  private boolean sawNegative;
  private boolean sawUnsigned;

  Fields(Lines lines) {
    this.lines = lines;
  }

  /** Moves to the first field of the next line that has any, or returns false at the end. */
  boolean nextRow() throws IOException {
    while (lines.next()) {
      if (restart()) {
        return true;
      }
    }
    return false;
  }

  /** Moves to the first field of this line. Returns false if all are empty, or it is a comment. */
  boolean restart() {
    boolean any = rewind();
    if (!any || !isEmpty()) {
      return any;
    }
    while (any && isEmpty()) {
      any = next();
    }
    return any && rewind();
  }

  private boolean rewind() {
    chars = lines.chars();
    position = 0;
    separator = 0;
    count = 0;
    return next();
  }

  /** Moves to the line's next field, or returns false. */
  boolean next() {
    int length = lines.length();
    skipBlanks();
    boolean quoted = position < length && chars[position] == '"';
    int first = quoted ? position + 1 : position;
    if (first >= length || isComment(first)) {
      return false;
    }
    start = first;
    position = first;
    while (position < length && (quoted ? chars[position] != '"' : !ends(chars[position]))) {
      position++;
    }
    end = position;
    position += quoted ? 1 : 0;
    skipBlanks();
    if (position < length && isSeparator(chars[position])) {
      separator = chars[position++];
    }
    count++;
    return true;
  }

  private boolean isComment(int at) {
    if (count == 0
        && chars[at] == '#'
        && SPREADSHEET_ERROR.matcher(CharBuffer.wrap(chars, at, lines.length() - at)).lookingAt()) {
      throw lines.error("expected a vertex id or a comment, but found a spreadsheet's error value");
    }
    return chars[at] == '#'
        || chars[at] == '%'
        || (chars[at] == '/' && at + 1 < lines.length() && chars[at + 1] == '/');
  }

  private boolean ends(char c) {
    return (c < '0' || c > '9') && (isBlank(c) || isSeparator(c) || c == '#');
  }

  private boolean isSeparator(char c) {
    return count == 0 ? c == ',' || c == ';' : c == separator;
  }

  private static boolean isBlank(char c) {
    return c <= ' ' || c == '\uFEFF' || c == '\u00A0';
  }

  private void skipBlanks() {
    while (position < lines.length() && isBlank(chars[position])) {
      position++;
    }
  }

  boolean isEmpty() {
    return start == end;
  }

  String text() {
    return new String(chars, start, end - start).strip();
  }

  /** Whether the field begins as a number does. */
  boolean looksNumeric() {
    int first = start < end && "+-.".indexOf(chars[start]) >= 0 ? start + 1 : start;
    return first < end && isDigit(chars[first]);
  }

  /** Whether the field has digits and nothing else. */
  boolean isWhole() {
    int at = start;
    while (at < end && isDigit(chars[at])) {
      at++;
    }
    return at == end && !isEmpty();
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  /** Reads the field as a signed or unsigned 64-bit number, where {@code what} is expected. */
  long number(String what) {
    if (end - start > 18 || !isWhole()) {
      return unusualNumber(what);
    }
    long value = 0;
    for (int at = start; at < end; at++) {
      value = 10 * value + (chars[at] - '0');
    }
    return value;
  }

  private long unusualNumber(String what) {
    String text = text();
    // A table that has passed through floating point writes 7.0.
    String digits = text.indexOf('.') < 0 ? text : text.replaceFirst("\\.0{1,2}$", "");
    boolean minus = digits.startsWith("-");
    long value;
    try {
      value = minus ? Long.parseLong(digits) : Long.parseUnsignedLong(digits);
    } catch (NumberFormatException e) {
      throw lines.error("expected " + what + ", a whole number of 64 bits, but found " + shown());
    }
    sawNegative |= minus && value < 0;
    sawUnsigned |= !minus && value < 0;
    if (sawNegative && sawUnsigned) {
      throw lines.error("negative ids and ids above 2^63 cannot be mixed, as with " + shown());
    }
    return value;
  }

  /** Whether a number so far was too large to be signed. */
  boolean sawUnsigned() {
    return sawUnsigned;
  }

  /** The field in quotes, cut short and without control characters. */
  String shown() {
    String text = text().replaceAll("\\p{C}", "?");
    return "'" + (text.length() > SHOWN ? text.substring(0, SHOWN) + "..." : text) + "'";
  }
}
