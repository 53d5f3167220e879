package dev.adws.topology;

import dev.adws.topology.internal.os.SysfsDirectory;
import dev.adws.topology.internal.os.TarArchive;
import dev.adws.topology.internal.os.Texts;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/** Tells the kind of a description from its content, and hands it to that kind's reader. */
final class Sources {
  private static final int MAX_BYTES = 256 << 20;

  /** A level such as {@code core:4}, or only numbers. A Windows drive has one letter. */
  private static final Pattern SYNTHETIC = Pattern.compile("(?s)[^/\\\\]*\\w\\w\\s*:.*|[\\d\\s]+");

  private Sources() {}

  static Topology pathOrText(String source) {
    String text = source.strip();
    boolean inline = text.startsWith("{") || text.startsWith("<");
    if (!inline) {
      try {
        Path path = Path.of(source);
        if (!text.isEmpty() && (Files.exists(path) || !SYNTHETIC.matcher(text).matches())) {
          return load(path);
        }
      } catch (InvalidPathException notAPath) {
        return named(TopologyException.quote(text), () -> parse(source));
      }
    }
    return named(inline ? "topology" : TopologyException.quote(text), () -> parse(source));
  }

  static Topology load(Path path) {
    return named(
        path.toString(),
        () -> {
          try {
            return Files.isDirectory(path) ? snapshot(SysfsDirectory.copyAt(path)) : file(path);
          } catch (IOException failure) {
            throw new TopologyException("cannot read it: " + reason(failure), failure);
          }
        });
  }

  private static Topology named(String name, Supplier<Topology> reader) {
    Topology[] result = new Topology[1];
    TopologyException.at(name, () -> result[0] = reader.get());
    return result[0];
  }

  private static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or directory";
    }
    return failure instanceof AccessDeniedException ? "permission denied" : failure.getMessage();
  }

  private static Topology file(Path path) throws IOException {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(path)) {
      bytes = readLimited(in);
    }
    if (bytes.length > 1 && bytes[0] == 0x1f && bytes[1] == (byte) 0x8b) {
      try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
        bytes = readLimited(in);
      }
    }
    if (TarArchive.isOne(bytes)) {
      Map<String, byte[]> files = TarArchive.files(bytes);
      return snapshot(SysfsDirectory.copyOf(files));
    }
    return parse(Texts.decode(bytes));
  }

  private static byte[] readLimited(InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(MAX_BYTES);
    if (in.read() >= 0) {
      throw new TopologyException("it is larger than " + (MAX_BYTES >> 20) + " MB");
    }
    return bytes;
  }

  private static Topology parse(String content) {
    String text = content.startsWith("\uFEFF") ? content.substring(1) : content;
    String start = text.stripLeading();
    if (start.isEmpty()) {
      throw new TopologyException("it is empty");
    }
    if (start.startsWith("<")) {
      return HwlocXmlReader.read(text);
    }
    if (start.startsWith("{") || start.startsWith("//") || start.startsWith("/*")) {
      return JsonFormat.read(text);
    }
    if (start.chars().anyMatch(c -> Character.isISOControl(c) && !Character.isWhitespace(c))) {
      throw new TopologyException("it is neither text nor a tar archive, plain or gzipped");
    }
    return SyntheticReader.read(text);
  }

  /** Accepts the directory that holds {@code sys}, {@code sys} itself, or one level further up. */
  private static Topology snapshot(SysfsDirectory root) {
    SysfsDirectory sys = root.child("sys");
    if (holdsCpus(root)) {
      sys = root;
    } else if (!holdsCpus(sys)) {
      sys =
          root.children().stream()
              .map(name -> root.child(name).child("sys"))
              .filter(Sources::holdsCpus)
              .findFirst()
              .orElseThrow(() -> new TopologyException("it has no sys/devices/system/cpu"));
    }
    return SysfsReader.readSys(sys, Sources::withinLimit)
        .orElseThrow(() -> new TopologyException("sys/devices/system/cpu has no online CPU"));
  }

  private static boolean holdsCpus(SysfsDirectory sys) {
    return !sys.child("devices/system/cpu").children().isEmpty();
  }

  private static boolean withinLimit(int cpu) {
    Checks.between("a CPU id in sys/devices/system/cpu", cpu, 0, Topology.MAX_CPUS - 1);
    return true;
  }
}
