package dev.adws.topology.internal.os;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A directory of the kernel's small text files. Which of them exist depends on the kernel, the
 * firmware and the container, so one that is missing, unreadable or malformed reads as nothing.
 */
public final class SysfsDirectory {
  private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");
  private static final Pattern SIZE = Pattern.compile("(\\d{1,9})([KMG]?)");
  private static final int MAX_FILE_BYTES = 1 << 20;

  private final Path path;

  /** Stands for a directory of the default file system, which need not exist. */
  public SysfsDirectory(Path path) {
    this.path = path;
  }

  /** Returns a subdirectory, which need not exist. */
  public SysfsDirectory child(String name) {
    return new SysfsDirectory(path.resolve(name));
  }

  /** Returns the numbers of the entries named like {@code cpu12}, ascending. */
  public List<Integer> numberedChildren(String prefix) {
    String[] names = path.toFile().list();
    if (names == null) {
      return List.of();
    }
    return Arrays.stream(names)
        .filter(name -> name.startsWith(prefix))
        .map(name -> name.substring(prefix.length()))
        .filter(NUMBER.asMatchPredicate())
        .map(Integer::valueOf)
        .distinct()
        .sorted()
        .toList();
  }

  /** Reads a file without its final newline, or the NUL byte that some kernels add. */
  public Optional<String> text(String name) {
    // Unlike a channel, this stream also works on a thread that has been interrupted.
    try (InputStream in = new FileInputStream(path.resolve(name).toFile())) {
      return Optional.of(new String(in.readNBytes(MAX_FILE_BYTES), ISO_8859_1).trim());
    } catch (IOException unreadable) {
      return Optional.empty();
    }
  }

  /** Reads one number that is not negative. */
  public OptionalInt number(String name) {
    List<Integer> numbers = numbers(name);
    return numbers.size() == 1 ? OptionalInt.of(numbers.get(0)) : OptionalInt.empty();
  }

  /** Reads numbers that are not negative, separated by spaces. */
  public List<Integer> numbers(String name) {
    List<String> words = List.of(text(name).orElse("").split(" ", -1));
    return words.stream().allMatch(NUMBER.asMatchPredicate())
        ? words.stream().map(Integer::valueOf).toList()
        : List.of();
  }

  /** Reads a size such as {@code 32K}. */
  public OptionalLong bytes(String name) {
    Matcher size = SIZE.matcher(text(name).orElse(""));
    if (!size.matches()) {
      return OptionalLong.empty();
    }
    int shift = 10 * List.of("", "K", "M", "G").indexOf(size.group(2));
    return OptionalLong.of(Long.parseLong(size.group(1)) << shift);
  }

  /** Reads a set written as a list, such as {@code 0-3,8}. */
  public Optional<BitSet> list(String name) {
    return text(name).flatMap(CpuSets::parseList);
  }

  /** Reads a set of CPUs from its list file, or else from the mask file that old kernels have. */
  public Optional<BitSet> cpus(String listName, String maskName) {
    return list(listName).or(() -> text(maskName).flatMap(CpuSets::parseMask));
  }
}
