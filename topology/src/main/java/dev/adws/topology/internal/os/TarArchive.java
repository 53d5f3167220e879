package dev.adws.topology.internal.os;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the regular files of a ustar, GNU or pax archive into memory. Nothing is written to disk
 * and links are skipped, so an entry's name is only ever a key.
 */
public final class TarArchive {
  private static final int BLOCK = 512;
  private static final Pattern PAX_PATH = Pattern.compile("(?m)^\\d+ path=(.*)$");
  private static final Pattern OCTAL = Pattern.compile("[0-7]{1,12}");

  private TarArchive() {}

  /** Whether {@code bytes} starts with an archive's header. */
  public static boolean isOne(byte[] bytes) {
    return bytes.length >= BLOCK && field(bytes, 257, 5).equals("ustar");
  }

  /** The content of each regular file, by its path without a leading {@code ./} or {@code /}. */
  public static Map<String, byte[]> files(byte[] archive) throws IOException {
    Map<String, byte[]> files = new HashMap<>();
    String longName = null;
    int header = 0;
    while (header + BLOCK > archive.length || archive[header] != 0) {
      int start = header + BLOCK;
      int end = start + sizeAt(archive, header);
      byte[] content = Arrays.copyOfRange(archive, start, end);
      byte kind = archive[header + 156];
      if (kind == '0' || kind == 0) {
        String name = longName != null ? longName : nameAt(archive, header);
        files.put(name.replaceFirst("^\\.?/", ""), content);
      }
      longName =
          kind == 'L' ? field(content, 0, content.length) : kind == 'x' ? pax(content) : null;
      header = (end + BLOCK - 1) / BLOCK * BLOCK;
    }
    return files;
  }

  private static int sizeAt(byte[] archive, int header) throws IOException {
    int left = archive.length - header - BLOCK;
    String size = left < 0 ? "" : field(archive, header + 124, 12).strip();
    if (!OCTAL.matcher(size).matches() || Long.parseLong(size, 8) > left) {
      throw new IOException("the archive is damaged or cut off at byte " + header);
    }
    return Integer.parseInt(size, 8);
  }

  private static String nameAt(byte[] archive, int header) {
    boolean hasPrefix = archive[header + 262] == 0; // GNU headers use that space for times.
    String prefix = hasPrefix ? field(archive, header + 345, 155) : "";
    return (prefix.isEmpty() ? "" : prefix + "/") + field(archive, header, 100);
  }

  private static String pax(byte[] records) {
    Matcher path = PAX_PATH.matcher(new String(records, ISO_8859_1));
    return path.find() ? path.group(1) : null;
  }

  private static String field(byte[] bytes, int start, int capacity) {
    int length = 0;
    while (length < capacity && bytes[start + length] != 0) {
      length++;
    }
    return new String(bytes, start, length, ISO_8859_1);
  }
}
