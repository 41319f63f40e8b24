package org.cmckit.app.workbench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cmckit.app.output.ResultFolder;
import org.cmckit.app.settings.Json;

/**
 * What lies below the folder, the nearest first.
 *
 * @param others further files that an option may name
 * @param whole false if there was too much to look at
 */
record FolderListing(
    Confines confines,
    List<Path> recordings,
    List<Path> studies,
    List<Path> results,
    List<Path> others,
    boolean whole) {
  private static final int MOST_ENTRIES = 30_000;
  private static final int MOST_RESULTS = 200;

  /** Files with a recording's extension that only describe one. */
  private static final Pattern DESCRIBING =
      Pattern.compile(
          "(.*[_-])?(events|channels|electrodes|scans|sessions|participants|sources|readme|licen[cs]e|marks)\\.(tsv|csv|txt)|.*[_-](fwd|eve|cov|trans|inv|bem|src|ica|proj)\\.fif(\\.gz)?");

  /** CTF's recording is a folder. */
  static boolean isDataSet(Path path) {
    return lowerName(path).endsWith(".ds");
  }

  static FolderListing of(Confines confines, List<String> extensions) {
    List<Path> files = new ArrayList<>();
    List<Path> results = new ArrayList<>();
    Deque<Path> folders = new ArrayDeque<>(List.of(confines.root()));
    while (!folders.isEmpty() && files.size() + results.size() + folders.size() < MOST_ENTRIES) {
      Path folder = folders.remove();
      if (Files.isRegularFile(folder.resolve(ResultFolder.RESULT))) {
        results.add(folder);
        if (!folder.equals(confines.root())) {
          // The demo keeps its recording beside its results.
          Optional.of(folder.resolve("simulated.mat"))
              .filter(demo -> Files.exists(demo) && confines.holds(demo))
              .ifPresent(files::add);
          continue;
        }
      }
      for (Path entry : entries(folder)) {
        boolean link = Files.isSymbolicLink(entry);
        if (Files.isDirectory(entry) && !isDataSet(entry)) {
          if (!link && !entry.endsWith(MarkBook.FOLDER)) {
            folders.add(entry);
          }
        } else if ((!link || confines.holds(entry)) && !folder.endsWith(Runner.FOLDER)) {
          files.add(entry);
        }
      }
    }
    Predicate<Path> isRecording =
        file ->
            extensions.stream().anyMatch(lowerName(file)::endsWith)
                && !DESCRIBING.matcher(lowerName(file)).matches();
    Predicate<Path> isStudy = file -> lowerName(file).matches("(?s).*\\.ya?ml");
    return new FolderListing(
        confines,
        files.stream().filter(isRecording).toList(),
        files.stream().filter(isStudy).toList(),
        results,
        files.stream().filter(isRecording.or(isStudy).negate()).toList(),
        folders.isEmpty());
  }

  ObjectNode toJson(ResultShelf shelf) {
    ObjectNode json = Json.object().put("whole", whole);
    Map.of("recordings", recordings, "studies", studies, "others", others)
        .forEach(
            (key, files) -> files.stream().map(confines::name).forEach(json.putArray(key)::add));
    results.stream()
        .sorted(Comparator.comparingLong(folder -> -ResultShelf.time(folder)))
        .limit(MOST_RESULTS)
        .flatMap(folder -> shelf.label(folder).stream())
        .forEach(json.putArray("results")::add);
    return json;
  }

  private static List<Path> entries(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.filter(entry -> !lowerName(entry).startsWith(".")).sorted().toList();
    } catch (IOException | UncheckedIOException unreadable) {
      return List.of();
    }
  }

  private static String lowerName(Path path) {
    return String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
  }
}
