package org.cmckit.formats.internal.matlab;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cmckit.formats.internal.FileBytes;
import org.cmckit.formats.internal.Memory;
import org.cmckit.formats.internal.NumericArray;
import org.cmckit.formats.internal.Value;

/** Indexes a MAT file of version 7.3, which is HDF5 with MATLAB's classes as attributes. */
final class Mat73Parser {
  private static final int DEEPEST = 12;
  private static final int LONGEST_TEXT = 1 << 19;
  private static final String NUMERIC_CLASSES = "double|single|logical|u?int\\d+|";

  private final HdfFile hdf;
  private final FileBytes bytes;
  private final Map<Long, Value> byAddress = new HashMap<>();

  private Mat73Parser(HdfFile hdf, FileBytes bytes) {
    this.hdf = hdf;
    this.bytes = bytes;
  }

  static Value parse(Path file, FileBytes bytes) {
    return Hdf5.with(
        file,
        hdf -> {
          bytes.require(hdf.getHdfBackingStorage().getSuperblock().getEndOfFileAddress());
          return new Mat73Parser(hdf, bytes).struct(hdf, 0);
        });
  }

  private Value value(Node node, int depth) {
    if (node.isLink() || depth > DEEPEST) {
      return Value.NONE;
    }
    // Entered first as nothing, which ends any circle of references.
    Value value = byAddress.putIfAbsent(node.getAddress(), Value.NONE);
    if (value == null) {
      Memory.require(400.0 * byAddress.size(), "The file's cells and structs");
      value =
          node instanceof Dataset dataset
              ? dataset(dataset, depth)
              : matlabClass(node).matches("struct|") ? struct((Group) node, depth) : Value.NONE;
      byAddress.put(node.getAddress(), value);
    }
    return value;
  }

  /** A struct array is stored field by field, as lists of references that have no class. */
  private Value struct(Group group, int depth) {
    Map<String, Value> fields = new LinkedHashMap<>();
    boolean array = depth > 0;
    for (Map.Entry<String, Node> child : new TreeMap<>(group.getChildren()).entrySet()) {
      Node node = child.getValue();
      // FieldTrip's cfg is its processing history: thousands of nodes, and no data.
      if (!child.getKey().startsWith("#") && !child.getKey().equals("cfg")) {
        Value value = value(node, depth + 1);
        fields.put(child.getKey(), value);
        array &= value instanceof Value.Cells && matlabClass(node).isEmpty();
      }
    }
    if (!array || fields.isEmpty()) {
      return new Value.Struct(fields);
    }
    int count = fields.values().stream().mapToInt(field -> field.items().size()).min().orElse(0);
    List<Value> elements = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Map<String, Value> element = new LinkedHashMap<>();
      for (Map.Entry<String, Value> field : fields.entrySet()) {
        element.put(field.getKey(), field.getValue().items().get(i));
      }
      elements.add(new Value.Struct(element));
    }
    return count == 1 ? elements.get(0) : new Value.Cells(elements);
  }

  private Value dataset(Dataset dataset, int depth) {
    String kind = matlabClass(dataset);
    if (dataset.getAttribute("MATLAB_empty") != null || dataset.isEmpty()) {
      return Value.NONE;
    }
    Hdf5.checkSize(dataset, bytes);
    if (dataset.getDataType().getDataClass() == Hdf5.REFERENCE_CLASS) {
      Memory.require(400.0 * dataset.getSize(), "The file's cells and structs");
      List<Value> items = new ArrayList<>();
      for (long address : (long[]) dataset.getDataFlat()) {
        items.add(value(hdf.getNodeByAddress(address), depth + 1));
      }
      return new Value.Cells(items);
    }
    if (kind.equals("char")
        && dataset.getSize() <= LONGEST_TEXT
        && Hdf5.array(hdf, dataset, bytes) instanceof NumericArray codes) {
      StringBuilder text = new StringBuilder();
      for (double code : codes.values()) {
        text.append((char) code);
      }
      return CharMatrix.lines(text.toString(), codes.length(0));
    }
    return kind.matches(NUMERIC_CLASSES) ? Hdf5.array(hdf, dataset, bytes) : Value.NONE;
  }

  private static String matlabClass(Node node) {
    Attribute attribute = node.getAttribute("MATLAB_class");
    return attribute != null && attribute.getData() instanceof String name ? name : "";
  }
}
