package dev.allot.system;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

/** The tests' files: scratch folders, and the unpacked release archive. */
final class Workshop {
  static final Path MODULE = Path.of("").toAbsolutePath();
  static final String VERSION = System.getProperty("allot.version");

  /** For a JVM that lives for seconds. */
  static final String SMALL_JVM = System.getProperty("test.jvm.options");

  /** Verifying bytecode takes a quarter of such a JVM's time. */
  static final String UNVERIFIED_JVM =
      SMALL_JVM + " -XX:+UnlockDiagnosticVMOptions -XX:-BytecodeVerificationRemote";

  /** Maven empties it, and the tests' JVMs share it. */
  private static final Path WORK = MODULE.resolve("target/work");

  private Workshop() {}

  static Path folder(String purpose) throws IOException {
    return Files.createTempDirectory(Files.createDirectories(WORK), purpose + "-");
  }

  static Path script(Path file, String body) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, "#!/usr/bin/env bash\n" + body + "\n");
    return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
  }

  static Path release() throws IOException, InterruptedException {
    return unpacked("release");
  }

  /** A second copy, since Java 17 keeps no jar from such a path in its class archive. */
  static Path releaseWithSpaces() throws IOException, InterruptedException {
    return unpacked("with some spaces");
  }

  private static Path unpacked(String name) throws IOException, InterruptedException {
    Path place = Files.createDirectories(WORK).resolve(name);
    try (FileChannel guard = FileChannel.open(WORK.resolve(name + ".lock"), CREATE, WRITE)) {
      guard.lock();
      if (!Files.exists(place)) {
        Path archive = MODULE.resolveSibling("release/target/allot-" + VERSION + ".tar.gz");
        new Command("tar", "-xzf", archive).in(Files.createDirectories(place)).run().expect(0);
      }
    }
    return place.resolve("allot-" + VERSION);
  }

  /** The release's launcher. */
  static Command allot(Object... args) throws IOException, InterruptedException {
    return launching(release().resolve("bin/allot")).add(args);
  }

  /** A script that ends in the launcher. */
  static Command launching(Path script) {
    return new Command(script)
        .env("ALLOT_MEMORY", "1g")
        .env("ALLOT_JAVA_OPTS", "-XX:-UseParallelGC " + UNVERIFIED_JVM);
  }
}
