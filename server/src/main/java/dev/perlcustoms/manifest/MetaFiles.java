package dev.perlcustoms.manifest;

import com.google.common.base.Strings;
import com.google.common.collect.Iterators;
import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Reads {@code META.json} and {@code META.yml}. */
final class MetaFiles {
  private static final Pattern LINE = Pattern.compile(" at line (\\d{1,9}) ");
  private static final int MOST_YAML_DEPTH = 100;

  private MetaFiles() {}

  static void readJson(ManifestBuilder manifest) {
    try {
      read(manifest, node(JsonParser.parseString(manifest.file().text()), 0));
    } catch (JsonParseException e) {
      Matcher line = LINE.matcher(String.valueOf(e.getMessage()));
      manifest.failOnLine(
          line.find() ? Integer.parseInt(line.group(1)) - 1 : 0, "it is not valid JSON");
    }
  }

  private static DataNode node(JsonElement json, int depth) {
    if (json.isJsonObject() && depth < DataNode.MOST_DEPTH) {
      Map<String, DataNode> fields = new LinkedHashMap<>();
      json.getAsJsonObject()
          .asMap()
          .forEach((key, value) -> fields.put(key, node(value, depth + 1)));
      return DataNode.of(fields);
    }
    return json.isJsonPrimitive() ? DataNode.of(json.getAsString()) : DataNode.EMPTY;
  }

  /** It reads events, so that no alias is expanded and no tag is acted on. */
  static void readYaml(ManifestBuilder manifest) {
    try {
      Iterator<Event> events =
          new Parse(LoadSettings.builder().build()).parseString(manifest.file().text()).iterator();
      Event first = Iterators.find(events, event -> event instanceof NodeEvent, null);
      read(manifest, first == null ? DataNode.EMPTY : node(first, events, 0));
    } catch (MarkedYamlEngineException e) {
      manifest.failOnLine(e.getProblemMark().map(Mark::getLine).orElse(0), "it is not valid YAML");
    } catch (YamlEngineException e) {
      manifest.failOnLine(0, "it is not valid YAML, or nests too deeply");
    }
  }

  private static DataNode node(Event first, Iterator<Event> events, int depth) {
    if (first instanceof ScalarEvent scalar) {
      return DataNode.of(scalar.getValue());
    } else if (!(first instanceof CollectionStartEvent)) {
      return DataNode.EMPTY;
    } else if (depth > MOST_YAML_DEPTH) {
      throw new YamlEngineException("too deep");
    }
    Map<String, DataNode> fields = new LinkedHashMap<>();
    for (Event next = events.next(); !(next instanceof CollectionEndEvent); next = events.next()) {
      DataNode item = node(next, events, depth + 1);
      if (first instanceof MappingStartEvent) {
        fields.put(Strings.nullToEmpty(item.text()), node(events.next(), events, depth + 1));
      }
    }
    return DataNode.of(fields);
  }

  private static void read(ManifestBuilder manifest, DataNode meta) {
    if (meta.fields().isEmpty()) {
      manifest.failOnLine(0, "it holds no fields");
    }
    new MetaSpec(manifest, manifest.file().span(0, 0)).read(meta);
  }
}
