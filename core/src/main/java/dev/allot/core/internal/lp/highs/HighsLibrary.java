package dev.allot.core.internal.lp.highs;

import com.sun.jna.Library;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import dev.allot.core.internal.model.StopReason;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/**
 * Loads HiGHS out of the jar on first use. Each class loader unpacks a private copy under a fresh
 * name, so executors on one host never meet, and a HiGHS installed on the host is never picked up.
 */
public final class HighsLibrary {
  private static final int RTLD_LAZY = 1;
  private static final int MAC_RTLD_LOCAL = 4;

  private static @Nullable NativeLibrary loaded;

  private static boolean discardsOutput;

  private HighsLibrary() {}

  /**
   * HiGHS 1.12 prints a line of its own when it repairs a plan, whatever its options say. A process
   * whose standard output is a result calls this: once HiGHS is loaded, C's {@code stdout} then
   * leads nowhere. Java's is another stream.
   */
  public static synchronized void discardNativeOutput() {
    discardsOutput = !Platform.isWindows();
  }

  public static synchronized NativeLibrary get() {
    if (loaded == null) {
      String folder = System.getProperty("jna.tmpdir", System.getProperty("java.io.tmpdir"));
      loaded = load(Platform.RESOURCE_PREFIX, Path.of(folder));
      if (discardsOutput) {
        NativeLibrary process = NativeLibrary.getProcess();
        Pointer nowhere =
            process.getFunction("fopen").invokePointer(new Object[] {"/dev/null", "w"});
        if (nowhere != null) {
          process
              .getGlobalVariableAddress(Platform.isMac() ? "__stdoutp" : "stdout")
              .setPointer(0, nowhere);
        }
      }
    }
    return loaded;
  }

  /** Lets a cold JVM load the library while a first guess is made. */
  public static synchronized void loadAhead() {
    if (loaded == null) {
      // The task keeps a failure to itself; get() then meets it again and reports it.
      Thread loader = new Thread(new FutureTask<>(HighsLibrary::get), "allot-load-highs");
      loader.setDaemon(true);
      loader.start();
    }
  }

  public static NativeLibrary load(String platform, Path folder) {
    String name = fileName(platform);
    try (InputStream packed =
        HighsLibrary.class.getResourceAsStream("ortools-" + platform + "/" + name)) {
      if (packed == null) {
        throw new Halt(new StopReason.NoLibrary(platform));
      }
      return unpackAndOpen(packed, Files.createTempFile(folder, "allot-", "-" + name));
    } catch (IOException | LinkageError e) {
      throw new Halt(new StopReason.UnloadableLibrary(folder.toString(), e.toString()));
    }
  }

  private static NativeLibrary unpackAndOpen(InputStream packed, Path file) throws IOException {
    try {
      try (OutputStream out = Files.newOutputStream(file)) {
        packed.transferTo(out);
      }
      // Local symbols keep this copy apart from any other HiGHS in the process.
      int flags = Platform.isMac() ? RTLD_LAZY | MAC_RTLD_LOCAL : RTLD_LAZY;
      return NativeLibrary.getInstance(
          file.toAbsolutePath().toString(),
          Platform.isWindows() ? Map.of() : Map.of(Library.OPTION_OPEN_FLAGS, flags));
    } finally {
      // Only Windows refuses to delete a loaded library.
      if (!file.toFile().delete()) {
        file.toFile().deleteOnExit();
      }
    }
  }

  private static String fileName(String platform) {
    if (platform.startsWith("win")) {
      return "highs.dll";
    }
    return platform.startsWith("darwin") ? "libhighs.1.dylib" : "libhighs.so.1";
  }
}
