package org.cmckit.app.workbench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.cache.CacheBuilder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cmckit.app.input.CleaningOptions;
import org.cmckit.app.input.InputLoader;
import org.cmckit.app.input.InputOptions;
import org.cmckit.app.settings.Json;
import org.cmckit.app.settings.Option;
import org.cmckit.app.settings.Settings;
import org.cmckit.app.settings.SharedOptions;
import org.cmckit.core.Mark;
import org.cmckit.core.Range;
import org.cmckit.core.internal.checks.Checks;

/**
 * Opens, checks and prepares recordings for the pages, and keeps the last few of each while memory
 * lasts.
 */
final class Viewer {
  private static final int KEPT = 2;
  private static final int MOST_ROWS = 200;
  private static final List<Option<?>> READING =
      SharedOptions.join(List.of(List.of(InputOptions.FILE), InputOptions.READING));
  private static final List<Option<?>> CHECKING =
      SharedOptions.join(
          List.of(
              READING,
              InputOptions.CUTTING,
              InputOptions.OWN_LENGTHS,
              List.of(CleaningOptions.KIND, CleaningOptions.MARKS)));

  private final Confines confines;
  private final Admission admission;
  private final InputLoader loader;
  private final MarkBook marks;
  private final Map<List<Object>, RawView> opened = lastFew();
  private final Map<List<Object>, CheckView> checked = lastFew();
  private final Map<List<Object>, PreparedView> prepared = lastFew();

  Viewer(Confines confines, Admission admission, InputLoader loader, MarkBook marks) {
    this.confines = confines;
    this.admission = admission;
    this.loader = loader;
    this.marks = marks;
  }

  RawView open(ObjectNode options) {
    Settings settings = admission.recording(options, READING);
    return opened.computeIfAbsent(
        key(settings, List.of()), unused -> new RawView(loader.open(settings), confines.root()));
  }

  ObjectNode findings(ObjectNode options) {
    Settings settings = admission.recording(options, CHECKING);
    List<Mark> kinds = kinds(settings);
    RawView raw = open(options);
    return checked
        .computeIfAbsent(key(settings, kinds), unused -> new CheckView(raw, settings, kinds))
        .toJson();
  }

  PreparedView prepared(ObjectNode options) {
    Settings settings = admission.recording(options);
    List<Mark> own = marks.of(settings.get(InputOptions.FILE));
    RawView raw = open(options);
    return prepared.computeIfAbsent(
        key(settings, own),
        unused -> new PreparedView(loader.load(settings, own), raw, confines.root()));
  }

  /**
   * The traces of some {@code channels} between {@code fromS} and {@code toS}, in so many {@code
   * columns}, raw or {@code prepared}. Raw muscles have their envelopes if the recording has been
   * {@code checked} with those options.
   */
  ObjectNode page(ObjectNode options, JsonNode request) {
    List<String> names =
        request.path("channels").valueStream().map(JsonNode::asText).limit(MOST_ROWS).toList();
    Range timeS = new Range(request.path("fromS").asDouble(), request.path("toS").asDouble());
    Checks.positive("The page's length", timeS.width());
    boolean raw = !request.path("prepared").asBoolean();
    SampleStore store = raw ? open(options).with(names) : prepared(options).store();
    Optional<CheckView> check =
        Optional.ofNullable(request.get("checked"))
            .filter(given -> raw && given.isObject())
            .map(given -> admission.recording((ObjectNode) given, CHECKING))
            .map(settings -> checked.get(key(settings, kinds(settings))));
    ObjectNode page = Json.object();
    ArrayNode rows = page.putArray("rows");
    for (String name : names) {
      ObjectNode row = store.page(name, timeS, request.path("columns").asInt());
      check
          .flatMap(found -> found.envelope(name, timeS))
          .ifPresent(envelope -> row.set("envelope", envelope));
      rows.add(row);
    }
    return page;
  }

  /** Other marks are drawn over the findings, and need no new check. */
  private List<Mark> kinds(Settings settings) {
    return Stream.concat(
            CleaningOptions.marks(settings).stream(),
            marks.of(settings.get(InputOptions.FILE)).stream())
        .filter(Mark.Typed.class::isInstance)
        .toList();
  }

  /** Files that were saved again are read again. */
  private List<Object> key(Settings settings, List<Mark> more) {
    return List.of(
        settings.recorded(),
        more,
        admission.files(settings).stream()
            .map(Path::toFile)
            .map(file -> List.of(file.lastModified(), file.length()))
            .toList());
  }

  private static <V> Map<List<Object>, V> lastFew() {
    return CacheBuilder.newBuilder()
        .maximumSize(KEPT)
        .softValues()
        .<List<Object>, V>build()
        .asMap();
  }
}
